name: Ending a waiver without naming a security ends those for single securities too
rules: ["§14(2)"]
market: markets/one-bond.yaml
steps:
  - { as: OPS, send: { type: waiver.set, participant: MM1, instrument: DS1033, active: true } }
  - { as: OPS, send: { type: waiver.set, participant: MM1, active: false } }
  - { at: "17:00", expect: [{ type: duty, participant: MM1, requiredSeconds: 18000, met: false }] }
