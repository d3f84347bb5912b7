name: Ending a security's suspension leaves the operator's halt in place
rules: ["§17(2)", "§19(2)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: OPS, send: { type: trading.halt } }
  - { as: OPS, send: { type: instrument.suspend, instrument: DS1033 } }
  - { as: OPS, send: { type: instrument.resume, instrument: DS1033 } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: rejected, code: halted }]
