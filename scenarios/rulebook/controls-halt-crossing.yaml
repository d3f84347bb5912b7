name: An offer that would cross during a halt expires, and one that would not rests
rules: ["§21c(4)", "§21c(7)", "Annex E II"]
market: markets/one-bond.yaml
steps:
  - { at: "08:30", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 102.60, size: 15m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 102.60, size: 5m } }
  - { as: MM3, send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 102.70, size: 5m } }
  - { as: MM4, send: { type: offer, ref: d, instrument: DS1033, side: buy, price: 102.00, size: 5m } }
  - at: "09:00"
    expect:
      - { type: trade, buyer: MM2, seller: MM1, price: 102.60, size: 5m }
      - { type: halted }
      - { type: expired, ref: c, size: 5m, reason: halt }
      - { type: book, bids: [{ price: 102.00, size: 5m }], asks: [{ price: 102.60, size: 10m }] }
    count: { trade: 1 }
  - { at: "09:05", expect: [{ type: resumed }], count: { trade: 0 } }
  - { as: MM1, send: { type: offer.cancel, offer: a } }
  - { as: MM4, send: { type: offer.cancel, offer: d } }
  # The reference is now 102.60, so the lower threshold is 100.035. The bid trips it, and the ask still goes in.
  - { as: MM1, send: { type: offer, ref: e, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 100.10, size: 10m }, ask: { price: 100.50, size: 10m } }
    expect:
      - { type: trade, buyer: MM2, seller: MM1, price: 100.00, size: 5m }
      - { type: halted }
      - { type: expired, participant: MM2, size: 5m, reason: halt, side: buy }
      - { type: book, bids: [], asks: [{ price: 100.50, size: 10m }] }
