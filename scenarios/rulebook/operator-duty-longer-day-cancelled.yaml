name: A day that was made longer and then cancelled owes the share of the time that it ran
rules: ["§17(3)", "Annex G §3"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: OPS, send: { type: hours.set, cash: { close: "18:00" } } }
  # One hour of eight ran: 18,000 s ÷ 8.
  - { as: OPS, send: { type: day.cancel }, expect: [{ type: duty, participant: MM1, requiredSeconds: 2250 }] }
