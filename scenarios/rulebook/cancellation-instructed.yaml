name: Once the venue has instructed a trade that it clears, no kind of cancellation or correction reaches it
rules: ["Annex I §5", "Annex O §5(6)", "Annex O §8", "Annex O §9", "Annex O §10", "Annex O §11"]
market: markets/groups.yaml
steps:
  - at: "09:30"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, basket: GC, side: buy, rate: 4.00, size: 12.5m,
            start: 2026-02-10, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: PS1026, size: 2.5m }, { instrument: PS0527,
            size: 2.5m }, { instrument: PS0730, size: 2.5m }, { instrument: DS1033, size: 2.5m }, { instrument: DS1034,
            size: 2.5m }] }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, basket: GC, side: buy, rate: 4.00, size: 12.5m,
            start: 2026-02-10, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  - as: MM1
    send: { type: repo.allocate, trade: 2, securities: [{ instrument: PS1026, size: 2.5m }, { instrument: PS0527,
            size: 2.5m }, { instrument: PS0730, size: 2.5m }, { instrument: DS1033, size: 2.5m }, { instrument: DS1034,
            size: 2.5m }] }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 4, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 5, accept: true } }
  - { as: OPS, send: { type: disruption.set, active: true } }
  - { at: "09:55", as: MT1, send: { type: cancel.request, trade: 5, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 6, accept: false } }
  - at: "09:59:59.999"
    as: MT1
    send: { type: cancel.allocation, trade: 1, reason: Too many series }
    expect: [{ type: trade.cancelled, trade: 1, kind: over-allocated }]
  - as: OPS
    send: { type: trade.cancel, trade: 3, kind: error, reason: System fault }
    expect: [{ type: trade.cancelled, trade: 3, kind: error }]
  - as: OPS
    send: { type: trade.cancel, trade: 4, kind: disruption, reason: System fault }
    expect: [{ type: trade.cancelled, trade: 4, kind: disruption }]
  - { as: OPS, send: { type: trade.correct, trade: 5, reason: Wrong data, amount: 10000000 } }
  - { at: "10:00", expect: [{ type: instruction, trade: 5, leg: opening, amount: 10000000 }], count: { cleared: 2 } }
  - as: MT1
    send: { type: cancel.allocation, trade: 2, reason: Too many series }
    expect: [{ type: rejected, code: too-late }]
  - as: MT1
    send: { type: cancel.demand, trade: 5, reason: Off market }
    expect: [{ type: rejected, code: too-late }]
  - as: OPS
    send: { type: trade.cancel, trade: 5, kind: error, reason: System fault }
    expect: [{ type: rejected, code: too-late }]
  - as: OPS
    send: { type: trade.cancel, trade: 5, kind: disruption, reason: System fault }
    expect: [{ type: rejected, code: too-late }]
  - as: OPS
    send: { type: trade.cancel, trade: 5, kind: disruption, reason: System fault, override: true }
    expect: [{ type: rejected, code: too-late }]
  - as: OPS
    send: { type: trade.correct, trade: 5, reason: Wrong data, amount: 10100000 }
    expect: [{ type: rejected, code: too-late }]
  # One that settles later lives until the last run.
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 7, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 8, accept: true } }
  - at: "17:29:59.999"
    as: OPS
    send: { type: trade.cancel, trade: 6, kind: error, reason: System fault }
    expect: [{ type: trade.cancelled, trade: 6, kind: error }]
  - at: "17:30"
    as: OPS
    send: { type: trade.cancel, trade: 7, kind: error, reason: System fault }
    expect: [{ type: rejected, code: too-late }]
    count: { cleared: 1 }
