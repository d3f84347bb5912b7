name: A bill's collar and breaker are in points of yield
rules: ["§21a(4)", "§21c(4)"]
market: markets/kinds.yaml
steps:
  # In the short group, around 4.00: a collar of 1 point and a breaker of 0.5.
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: TB0826, side: buy, price: 5.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: a, instrument: TB0826, side: buy, price: 5.00, size: 5m } }
  - as: MM1
    send: { type: offer, ref: b, instrument: TB0826, side: sell, price: 2.99, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: b, instrument: TB0826, side: sell, price: 3.00, size: 5m } }
  - { as: MM2, send: { type: offer, ref: c, instrument: TB0826, side: buy, price: 4.50, size: 5m } }
  - as: MT1
    send: { type: order, instrument: TB0826, side: sell, price: 4.50, size: 5m }
    expect: [{ type: trade, price: 4.50 }]
    count: { halted: 0 }
  - as: MT1
    send: { type: order, instrument: TB0826, side: sell, price: 5.00, size: 5m }
    expect: [{ type: trade, price: 5.00 }]
    count: { halted: 0 }
  - { as: MM2, send: { type: offer, ref: d, instrument: TB0826, side: sell, price: 4.49, size: 5m } }
  - as: MT1
    send: { type: order, instrument: TB0826, side: buy, price: 4.49, size: 5m }
    expect: [{ type: trade, price: 4.49 }, { type: halted, instrument: TB0826 }]
  - { at: "10:05", as: MM2, send: { type: offer, ref: e, instrument: TB0826, side: buy, price: 5.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: TB0826, side: sell, price: 5.00, size: 5m }
    expect: [{ type: trade, price: 5.00 }, { type: halted, instrument: TB0826 }]
