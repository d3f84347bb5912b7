name: A negotiated repo can be cancelled for 25 minutes if it opens on T+0, and otherwise until 17:05
rules: ["Annex O §2(6)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 4, accept: true } }
  - { as: MT1, send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - { as: MM1, send: { type: answer, request: 5, accept: true } }
  - { as: MT1, send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - { as: MM1, send: { type: answer, request: 6, accept: true } }
  - { at: "10:25", as: MT1, send: { type: cancel.request, trade: 1, reason: Mistyped } }
  - as: MM1
    send: { type: answer, request: 7, accept: true }
    expect: [{ type: trade.cancelled, trade: 1, kind: bilateral }]
  - at: "10:25:00.001"
    as: MT1
    send: { type: cancel.request, trade: 2, reason: Mistyped }
    expect: [{ type: rejected, code: too-late }]
  # A cash deal has the usual 30 minutes.
  - { at: "10:30", as: MT1, send: { type: cancel.request, trade: 5, reason: Mistyped } }
  - as: MM1
    send: { type: answer, request: 8, accept: true }
    expect: [{ type: trade.cancelled, trade: 5, kind: bilateral }]
  - at: "10:30:00.001"
    as: MT1
    send: { type: cancel.request, trade: 6, reason: Mistyped }
    expect: [{ type: rejected, code: too-late }]
  - { at: "17:05", as: MT1, send: { type: cancel.request, trade: 3, reason: Mistyped } }
  - as: MM1
    send: { type: answer, request: 9, accept: true }
    expect: [{ type: trade.cancelled, trade: 3, kind: bilateral }]
    count: { instruction.withdrawn: 2 }
  - at: "17:05:00.001"
    as: MT1
    send: { type: cancel.request, trade: 4, reason: Mistyped }
    expect: [{ type: rejected, code: too-late }]
