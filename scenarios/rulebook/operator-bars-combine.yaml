name: A bar on everyone leaves a participant's own bar in place
rules: ["§21d(2)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: OPS, send: { type: commands.bar, participant: MM1, commands: [quote] } }
  - { as: OPS, send: { type: commands.bar, commands: [order] } }
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: not-permitted }]
