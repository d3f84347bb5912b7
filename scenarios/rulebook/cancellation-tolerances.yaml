name: A demand needs a price off by 0.40 in the short group, a benchmark's spread, or else twice the spread
rules: ["Annex O §5", "Annex O §6(2)"]
market: markets/groups.yaml
steps:
  - at: "10:00"
  # Short: up by 0.39, then down by 0.40.
  - { as: MM1, send: { type: offer, ref: o1, instrument: PS1026, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS1026, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o2, instrument: PS1026, side: sell, price: 100.39, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS1026, side: buy, price: 100.39, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 2, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 1, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 2, reason: Off market }
    expect: [{ type: rejected, code: within-tolerance }]
  - { as: MM1, send: { type: offer, ref: o3, instrument: PS1026, side: sell, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS1026, side: buy, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 3, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 2, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 3, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 3, kind: unilateral }]
  # Group A: up by 0.39, then down by 0.40.
  - { as: MM1, send: { type: offer, ref: o4, instrument: PS0527, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o5, instrument: PS0527, side: sell, price: 100.39, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS0527, side: buy, price: 100.39, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 5, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 3, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 5, reason: Off market }
    expect: [{ type: rejected, code: within-tolerance }]
  - { as: MM1, send: { type: offer, ref: o6, instrument: PS0527, side: sell, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS0527, side: buy, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 6, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 4, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 6, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 6, kind: unilateral }]
  # Group B: up by 0.59, then down by 0.60.
  - { as: MM1, send: { type: offer, ref: o7, instrument: PS0730, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS0730, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o8, instrument: PS0730, side: sell, price: 100.59, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS0730, side: buy, price: 100.59, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 8, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 5, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 8, reason: Off market }
    expect: [{ type: rejected, code: within-tolerance }]
  - { as: MM1, send: { type: offer, ref: o9, instrument: PS0730, side: sell, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS0730, side: buy, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 9, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 6, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 9, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 9, kind: unilateral }]
  # Group C: up by 0.89, then down by 0.90.
  - { as: MM1, send: { type: offer, ref: o10, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o11, instrument: DS1033, side: sell, price: 100.89, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.89, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 11, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 7, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 11, reason: Off market }
    expect: [{ type: rejected, code: within-tolerance }]
  - { as: MM1, send: { type: offer, ref: o12, instrument: DS1033, side: sell, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 12, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 8, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 12, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 12, kind: unilateral }]
  # Group D: up by 1.19, then down by 1.20.
  - { as: MM1, send: { type: offer, ref: o13, instrument: WS0447, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: WS0447, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o14, instrument: WS0447, side: sell, price: 101.19, size: 5m } }
  - { as: MT1, send: { type: order, instrument: WS0447, side: buy, price: 101.19, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 14, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 9, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 14, reason: Off market }
    expect: [{ type: rejected, code: within-tolerance }]
  - { as: MM1, send: { type: offer, ref: o15, instrument: WS0447, side: sell, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: order, instrument: WS0447, side: buy, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 15, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 10, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 15, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 15, kind: unilateral }]
  # Group B, not a benchmark: up by 1.19, then down by 1.20.
  - { as: MM1, send: { type: offer, ref: o16, instrument: WS0429, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: WS0429, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o17, instrument: WS0429, side: sell, price: 101.19, size: 5m } }
  - { as: MT1, send: { type: order, instrument: WS0429, side: buy, price: 101.19, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 17, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 11, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 17, reason: Off market }
    expect: [{ type: rejected, code: within-tolerance }]
  - { as: MM1, send: { type: offer, ref: o18, instrument: WS0429, side: sell, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: order, instrument: WS0429, side: buy, price: 99.99, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 18, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 12, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 18, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 18, kind: unilateral }]
