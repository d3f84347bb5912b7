name: The venue instructs a buy/sell-back on a basket in the first run that its allocation is in time for
rules: ["Annex R §5", "Annex I §4", "Annex I §5"]
market: markets/groups.yaml
steps:
  - at: "09:00"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true } }
  - { as: MM1, send: { type: repo.allocate, trade: 3, securities: [{ instrument: DS1033, size: 10m }] } }
  - at: "09:30"
    as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 5m }, { instrument: PS0730,
            size: 5m }] }
    count: { cleared: 0 }
  - at: "09:30:00.001"
    as: MM1
    send: { type: repo.allocate, trade: 2, securities: [{ instrument: DS1033, size: 10m }] }
  - { at: "09:59:59.999", count: { cleared: 0 } }
  - at: "10:00"
    expect:
      - { type: cleared, trade: 1, novated: false }
      - { type: instruction, instrument: PS0730, leg: opening, size: 5m, amount: 5123300.00, deliverer: MM1,
          receiver: MT1 }
    count: { cleared: 1, instruction: 4 }
  - { at: "10:30", expect: [{ type: balance, participant: MT1, asset: PS0730, change: 5m }] }
  - { at: "12:29:59.999", count: { cleared: 0 } }
  - { at: "12:30", expect: [{ type: cleared, trade: 2 }], count: { cleared: 1, instruction: 2 } }
  - at: "14:00"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - { as: MM1, send: { type: answer, request: 4, accept: true } }
  - { at: "14:30", as: MM1, send: { type: repo.allocate, trade: 4, securities: [{ instrument: DS1033, size: 10m }] } }
  - { at: "15:00", expect: [{ type: cleared, trade: 4 }], count: { cleared: 1 } }
  - { at: "17:29:59.999", count: { cleared: 0 } }
  - { at: "17:30", expect: [{ type: cleared, trade: 3 }], count: { cleared: 1 } }
