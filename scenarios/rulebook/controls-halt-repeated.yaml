name: A halt or suspension that changes nothing is not announced
rules: ["§17(2)", "§19(1)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: OPS, send: { type: trading.halt, instrument: DS1033, market: cash }, count: { halted: 1 } }
  - { as: OPS, send: { type: trading.halt, instrument: DS1033, market: cash }, count: { halted: 0 } }
  - { as: OPS, send: { type: instrument.resume, instrument: DS1033 }, count: { halted: 0, resumed: 0 } }
  - { as: OPS, send: { type: instrument.suspend, instrument: DS1033 }, expect: [{ type: halted, cause: suspension }] }
  - { as: OPS, send: { type: trading.resume, instrument: DS1033 }, count: { halted: 0, resumed: 0 } }
