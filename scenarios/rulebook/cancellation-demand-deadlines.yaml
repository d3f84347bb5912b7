name: The refused side may demand within 5 minutes and by 17:10, and silence is a refusal at the deadline
rules: ["Annex O §5(1)", "Annex O §5(5)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: o1, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  # Each trade is 1.00 from the one before.
  - { as: MM1, send: { type: offer, ref: o2, instrument: DS1033, side: sell, price: 101.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 101.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o3, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o4, instrument: DS1033, side: sell, price: 101.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 101.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o5, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: cancel.demand, trade: 2, reason: Off market }
    expect: [{ type: rejected, code: not-permitted }]
  - { at: "10:01", as: MT1, send: { type: cancel.request, trade: 2, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 1, accept: false } }
  - { as: MT1, send: { type: cancel.request, trade: 3, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 2, accept: false } }
  - as: MM1
    send: { type: cancel.demand, trade: 2, reason: Off market }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MT2
    send: { type: cancel.demand, trade: 2, reason: Off market }
    expect: [{ type: rejected, code: unknown-trade }]
  - at: "10:06"
    as: MT1
    send: { type: cancel.demand, trade: 2, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 2, kind: unilateral }]
  - at: "10:06:00.001"
    as: MT1
    send: { type: cancel.demand, trade: 3, reason: Off market }
    expect: [{ type: rejected, code: too-late }]
  - { as: MT1, send: { type: cancel.request, trade: 4, reason: Mistyped } }
  - { as: MT1, send: { type: cancel.request, trade: 5, reason: Mistyped } }
  - at: "10:29:59.999"
    as: MT1
    send: { type: cancel.demand, trade: 4, reason: Off market }
    expect: [{ type: rejected, code: not-permitted }]
  - at: "10:35"
    as: MT1
    send: { type: cancel.demand, trade: 4, reason: Off market }
    expect:
      - { type: request.ended, request: 3, outcome: lapsed }
      - { type: trade.cancelled, trade: 4, kind: unilateral }
  - at: "10:35:00.001"
    as: MT1
    send: { type: cancel.demand, trade: 5, reason: Off market }
    expect: [{ type: rejected, code: too-late }]
  - { at: "16:50", as: MM1, send: { type: offer, ref: o6, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o7, instrument: DS1033, side: sell, price: 101.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 101.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o8, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { at: "17:05", as: MT1, send: { type: cancel.request, trade: 7, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 5, accept: false } }
  - { as: MT1, send: { type: cancel.request, trade: 8, reason: Mistyped } }
  - at: "17:10"
    as: MT1
    send: { type: cancel.demand, trade: 7, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 7, kind: unilateral }]
  - at: "17:10:00.001"
    as: MT1
    send: { type: cancel.demand, trade: 8, reason: Off market }
    expect: [{ type: rejected, code: too-late }]
