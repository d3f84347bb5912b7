name: The book shows the five best levels, summed by price, and only when they change
rules: ["§31(2)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.01, size: 5m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.02, size: 5m } }
  - { as: MM1, send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 100.03, size: 5m } }
  - { as: MM1, send: { type: offer, ref: d, instrument: DS1033, side: sell, price: 100.04, size: 5m } }
  - as: MM1
    send: { type: offer, ref: e, instrument: DS1033, side: sell, price: 100.05, size: 5m }
    count: { book: 1 }
  - as: MM1
    send: { type: offer, ref: f, instrument: DS1033, side: sell, price: 100.06, size: 5m }
    count: { book: 0 }
  - as: MM2
    send: { type: offer, ref: g, instrument: DS1033, side: sell, price: 100.02, size: 10m }
    expect: [{ type: book, asks: [{ price: 100.01 }, { size: 15m }, { size: 5m }, { size: 5m }, { price: 100.05 }] }]
  - as: MM1
    send: { type: offer.cancel, offer: a }
    expect: [{ type: book, asks: [{ price: 100.02 }, { size: 5m }, { size: 5m }, { size: 5m }, { price: 100.06 }] }]
