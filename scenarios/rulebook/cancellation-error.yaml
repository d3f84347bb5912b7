name: The operator cancels for an error on the trade date, free, and tells only the sides
rules: ["Annex O §10", "Annex P III"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 100m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - as: OPS
    send: { type: trade.cancel, trade: 1, kind: error, reason: System fault }
    seenBy: MT2
    count: { trade.cancelled: 0, book: 0 }
  - as: OPS
    send: { type: trade.cancel, trade: 1, kind: error, reason: System fault }
    expect: [{ type: rejected, code: unknown-trade }]
  - as: OPS
    send: { type: trade.cancel, trade: 2, kind: error, reason: System fault }
    seenBy: MM1
    expect: [{ type: trade.cancelled, trade: 2, kind: error }]
    count: { fee.cancellation: 0 }
  # A request to cancel the same trade ends with it.
  - { as: MT1, send: { type: cancel.request, trade: 3, reason: Mistyped } }
  - as: OPS
    send: { type: trade.cancel, trade: 3, kind: error, reason: System fault }
    seenBy: MT1
    expect: [{ type: trade.cancelled, trade: 3, kind: error }]
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - as: MT1
    send: { type: statistics.query, instrument: DS1033 }
    expect: [{ type: statistics, trades: 2, turnover: 10m }]
  - at: "23:59:59.999"
    as: OPS
    send: { type: trade.cancel, trade: 4, kind: error, reason: System fault }
    expect: [{ type: trade.cancelled, trade: 4, kind: error }]
  - at: "2026-02-11 00:00"
    as: OPS
    send: { type: trade.cancel, trade: 5, kind: error, reason: System fault }
    expect: [{ type: rejected, code: too-late }]
  - as: OPS
    send: { type: trade.cancel, trade: 5, kind: error, reason: System fault, override: true }
    expect: [{ type: rejected }]
  - { at: "2026-02-12 10:30", expect: [{ type: settled, trade: 5 }], count: { settled: 2 } }
