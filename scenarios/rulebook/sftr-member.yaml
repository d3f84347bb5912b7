name: A member's side is reported if its account asks for that and has an LEI
rules: ["KDPW_CCP repos 1", "KDPW_CCP accounts"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, lei: 259400AAAAAAAAAAAA52, sftrReporting: true }
    - { code: MT1, role: market-taker, lei: 259400BBBBBBBBBBBB38 }
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    seenBy: MM1
    expect:
      - { type: repo.reported, participant: MM1, action: new, side: sell, lei: 259400AAAAAAAAAAAA52, novated: true }
      - { type: message, format: auth.052, participant: MM1 }
    count: { repo.reported: 1 }
  # A negotiated repo is cleared but not novated, so the other side is the counterparty.
  - as: MM1
    send: { type: deal, counterparty: MT1, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: repo.reported, participant: MM1, trade: 2, otherLei: 259400BBBBBBBBBBBB38, novated: false }]
    count: { repo.reported: 1 }
  - as: MM1
    send: { type: account.open, account: C1, ownership: client, client: "77", reporting: true }
    expect: [{ type: refused, command: account.open }]
  - { as: MM1, send: { type: account.open, account: QUIET } }
  - { as: MM1, send: { type: account.use, account: QUIET } }
  - as: MM1
    send: { type: repo.offer, ref: b, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true }, seenBy: MM1, count: { repo.reported: 0 } }
