name: A short operator halt does not cut the breaker's short
rules: ["§17(2)", "§21c(4)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 102.51, size: 10m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.51, size: 5m }
    expect: [{ type: halted }]
  - { as: OPS, send: { type: trading.halt, until: "10:01" } }
  - at: "10:02"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: rejected, code: halted }]
