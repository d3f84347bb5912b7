name: A system's report of its own state is taken, and changes nothing
rules: ["§12(1)(20)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MT1
    send: { type: state.report, position: -5000000, book: { bids: [{ price: 99.90, size: 10000000 }], asks: [] } }
    expect: [{ type: accepted }]
    count: { book: 0, trade: 0 }
  - { as: MT1, send: { type: state.report, phase: lunch }, expect: [{ type: rejected, code: bad-message }] }
