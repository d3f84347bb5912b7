name: A change at the last published level is published on either side, and one that shows nothing new is not
rules: ["§31(2)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  settings: { cash: { bookLevels: 2 } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.99, size: 5m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 99.98, size: 5m } }
  - { as: MM1, send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 99.97, size: 5m }, count: { book: 0 } }
  - as: MM2
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.98, size: 5m }
    expect: [{ type: book, bids: [{ price: 99.99, size: 5m }, { price: 99.98, size: 10m }] }]
  - as: MM2
    send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 99.99, size: 20m, show: 5m }
    expect: [{ type: book, bids: [{ price: 99.99, size: 10m }, { price: 99.98, size: 10m }] }]
  # Only hidden size changes.
  - { as: MM2, send: { type: offer.amend, offer: b, size: 15m }, count: { book: 0 } }
  - { as: MM1, send: { type: offer, ref: d, instrument: DS1033, side: sell, price: 100.01, size: 5m } }
  - { as: MM1, send: { type: offer, ref: e, instrument: DS1033, side: sell, price: 100.02, size: 5m } }
  - as: MM2
    send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 100.02, size: 5m }
    expect: [{ type: book, asks: [{ price: 100.01, size: 5m }, { price: 100.02, size: 10m }] }]
  # A trade forces one update, and no more.
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.01, size: 5m }, count: { book: 1 } }
  - { as: MM1, send: { type: offer.cancel, offer: c }, count: { book: 0 } }
