name: A deal is between two participants, one a market maker, and the public investor makes only classic repos
rules: ["§22(1)", "§27b(1)", "§10(4)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
  - as: MT1
    send: { type: deal, counterparty: MT2, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MT1
    send: { type: deal, counterparty: INV1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: INV1
    send: { type: deal, counterparty: INV2, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: OPS, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: CCP, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: NOBODY, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: OPS
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MOF
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: MOF, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MOF
    send: { type: deal, counterparty: MT1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MOF
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: MOF, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MOF
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MOF
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MOF
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MOF
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, book: negotiated, kind: classic, buyer: MOF, seller: MM1 }]
  - as: MM1
    send: { type: deal, counterparty: MOF, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MOF, send: { type: answer, request: 2, accept: true }, expect: [{ type: trade, buyer: MM1, seller: MOF }] }
  # A demotion leaves this proposal without a market maker.
  - { as: MT1, send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - { as: OPS, send: { type: participant.demote, participant: MM1 } }
  - { as: MM1, send: { type: answer, request: 3, accept: true }, expect: [{ type: rejected }], count: { trade: 0 } }
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
