name: A suspension that a participant or its settlement agent asks for lapses its requests, and its trades still settle
rules: ["Annex N", "Annex I §13", "§36(8)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MM2, role: market-maker }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096" } }
    - { code: MT2, role: market-taker }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 20m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, trade: 1 }]
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 2.5m } }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM2, send: { type: deal, counterparty: MT1, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, request: 4 }]
  - as: OPS
    send: { type: participant.suspend, participant: MT1, reason: Its settlement agent asked }
    seenBy: MT1
    expect: [{ type: participant.status, suspended: true, reason: Its settlement agent asked }]
    count: { request.ended: 3 }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: suspended }]
  # Silence would otherwise conclude MT2's repo with a participant that cannot see its screen.
  - as: OPS
    send: { type: participant.suspend, participant: MM1, reason: It has lost its connection }
    expect: [{ type: request.ended, request: 4, outcome: lapsed }]
    count: { request.ended: 1 }
  - as: MT2
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: expired, size: 5m, reason: unfilled }]
    count: { trade: 0 }
  - { at: "10:10", count: { trade: 0 } }
  - { at: "2026-02-12 10:30", expect: [{ type: settled, trade: 1, participant: MT1 }], count: { settled: 2 } }
  - { as: OPS, send: { type: participant.resume, participant: MT1 } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
