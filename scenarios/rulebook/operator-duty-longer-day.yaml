name: A longer day does not raise a duty that an excuse has shrunk
rules: ["§17(3)", "Annex G §3"]
market: markets/one-bond.yaml
steps:
  - { at: "09:00", as: OPS, send: { type: disruption.set, active: true } }
  - { at: "10:00", as: OPS, send: { type: disruption.set, active: false } }
  - { as: MM1, send: { type: duty.query }, expect: [{ type: duty.status, requiredSeconds: 15750 }] }
  - { as: OPS, send: { type: hours.set, cash: { close: "18:00" } } }
  - as: MM1
    send: { type: duty.query }
    expect: [{ type: duty.status, requiredSeconds: 15750, quoteBy: "13:37:30" }]
