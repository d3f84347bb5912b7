name: A mid-price offer is changed, suspended and cancelled under the same rules of time as a cash offer
rules: ["§21(3)", "§24(1b)", "§25(5)"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 10m } }
  - at: "10:00"
    as: MM2
    send: { type: mid.offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 150m }
  - { as: MM3, send: { type: mid.offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 150m } }
  - { as: MM2, send: { type: offer.amend, offer: a, size: 120m } }
  - as: MM4
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: trade, buyer: MM4, seller: MM2, price: 100.00, size: 30m }]
  - { as: MM2, send: { type: offer.amend, offer: a, price: 99.99 } }
  - as: MM4
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: trade, buyer: MM4, seller: MM3, price: 100.00, size: 30m }]
  - { as: MM3, send: { type: offer.suspend, offer: b } }
  - { as: MM3, send: { type: offer.resume, offer: b } }
  - as: MM4
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: trade, buyer: MM4, seller: MM2, price: 100.00, size: 30m }]
  - { as: MM2, send: { type: offer.cancel, offer: a } }
  - { as: MM3, send: { type: offer.suspend, offer: b } }
  - as: MM4
    send: { type: mid.offer, ref: c, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    count: { trade: 0 }
  - as: MM3
    send: { type: offer.resume, offer: b }
    expect: [{ type: trade, buyer: MM4, seller: MM3, price: 100.00, size: 30m }]
