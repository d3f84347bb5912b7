name: Resuming an active offer changes nothing, even when the collar has moved away from it
rules: ["§21(3)", "§21a(4)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: far, instrument: DS1033, side: sell, price: 105.00, size: 10m } }
  - { as: MM2, send: { type: offer, ref: bid, instrument: DS1033, side: buy, price: 99.00, size: 10m } }
  # A trade at 99.00 puts the top of the 5 % collar at 103.95.
  - { as: MT1, send: { type: order, instrument: DS1033, side: sell, price: 99.00, size: 10m }, count: { trade: 1 } }
  - { as: MM1, send: { type: offer.resume, offer: far }, expect: [{ type: accepted }], count: { book: 0 } }
  - { as: MM1, send: { type: offer.suspend, offer: far } }
  - { as: MM1, send: { type: offer.resume, offer: far }, expect: [{ type: rejected, code: outside-collar }] }
