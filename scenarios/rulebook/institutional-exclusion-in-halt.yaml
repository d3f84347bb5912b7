name: An exclusion that is lifted during a halt leaves no crossed book behind
rules: ["Annex K(9)"]
market: markets/one-bond.yaml
invariants: [all]
steps:
  - { at: "10:00", as: MM1, send: { type: exclusions.set, participants: [MM2] } }
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m, segment: institutional }
  - as: MM2
    send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 100.05, size: 5m, segment: institutional }
    count: { trade: 0 }
  - { as: OPS, send: { type: trading.halt, instrument: DS1033 } }
  - as: MM1
    send: { type: exclusions.set, participants: [] }
    expect: [{ type: expired, participant: MM2, reason: halt }, { type: book, segment: institutional, bids: [] }]
    count: { trade: 0 }
