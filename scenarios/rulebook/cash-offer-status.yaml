name: An offer's status gives its book, price and shown part, and drops the last once nothing is hidden
rules: ["§21(3)", "§21(6)", "§21(8)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 10m, show: 5m }
    expect: [{ type: offer.status, book: cash, status: active, price: 100.10, size: 10m, show: 5m, quote: null }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: offer.status, ref: a, status: active, size: 5m, show: null }]
  - as: MM1
    send: { type: offer.amend, offer: a, size: 20m }
    expect: [{ type: book, asks: [{ price: 100.10, size: 20m }] }]
  - as: MM1
    send: { type: offer.amend, offer: a, size: 15m }
    expect: [{ type: offer.status, ref: a, status: active, size: 15m }]
  - { as: MM1, send: { type: offer.suspend, offer: a } }
  - as: MM1
    send: { type: offer.amend, offer: a, size: 10m, show: 10m }
    expect: [{ type: offer.status, ref: a, status: suspended, size: 10m, show: null }]
    count: { book: 0 }
  - { as: MM1, send: { type: offer.resume, offer: a } }
  - as: MM2
    send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 100.10, size: 15m, show: 5m }
    expect: [{ type: offer.status, ref: b, status: active, size: 5m, show: null }]
  - as: MM1
    send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 100.10, size: 5m }
    expect: [{ type: offer.status, ref: c, status: filled, size: 0 }]
    count: { expired: 0 }
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 5m }, ask: { price: 100.10, size: 5m },
            segment: institutional }
    expect: [{ type: offer.status, book: institutional, side: buy, quote: true }]
