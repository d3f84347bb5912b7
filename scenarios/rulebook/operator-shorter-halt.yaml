name: A short halt does not cut an open-ended one short
rules: ["§17(2)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: OPS, send: { type: trading.halt } }
  - { as: OPS, send: { type: trading.halt, instrument: DS1033, until: "10:05" } }
  - at: "10:06"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: rejected, code: halted }]
