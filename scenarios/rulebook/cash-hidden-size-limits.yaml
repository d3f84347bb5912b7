name: Only an offer above the minimum may hide size, and what it shows is a valid size within the whole
rules: ["§21(6)", "§21(7)", "§21(8)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 5m, show: 5m }
    expect: [{ type: rejected, code: bad-show, rule: "§21(7)" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 20m, show: 2.5m }
    expect: [{ type: rejected, code: bad-show }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 20m, show: 6m }
    expect: [{ type: rejected, code: bad-show }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 20m, show: 22.5m }
    expect: [{ type: rejected, code: bad-show }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 5m, show: 5m }, ask: { price: 100.10,
            size: 10m } }
    expect: [{ type: rejected, code: bad-show, rule: "§21(7)" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 7.5m, show: 5m }
    expect: [{ type: book, bids: [], asks: [{ price: 100.10, size: 5m }] }]
  - as: MM1
    send: { type: offer.amend, offer: a, size: 5m }
    expect: [{ type: rejected, code: bad-show, rule: "§21(7)" }]
  - as: MM1
    send: { type: offer.amend, offer: a, size: 20m, show: 20m }
    expect: [{ type: book, bids: [], asks: [{ price: 100.10, size: 20m }] }]
  - as: MM1
    send: { type: offer.amend, offer: a, show: 10m }
    expect: [{ type: book, bids: [], asks: [{ price: 100.10, size: 10m }] }]
  - { as: MM1, send: { type: offer.amend, offer: a, size: 7.5m }, expect: [{ type: rejected, code: bad-show }] }
  - as: MM1
    send: { type: offer.amend, offer: a, show: null }
    expect: [{ type: book, bids: [], asks: [{ price: 100.10, size: 20m }] }]
  - as: MM1
    send: { type: offer.amend, offer: a, size: 5m }
    expect: [{ type: book, bids: [], asks: [{ price: 100.10, size: 5m }] }]
