name: When the fill that trips the breaker is the last, nothing is left to expire
rules: ["§21c(4)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 103.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 103.00, size: 5m }
    count: { trade: 1, halted: 1, expired: 0 }
  # The reference is now 103.00, so the lower threshold is 100.425.
  - { at: "10:05", as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - as: MM2
    send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: offer.status, ref: c, status: filled }]
    count: { trade: 1, halted: 1, expired: 0 }
