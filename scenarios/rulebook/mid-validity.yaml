name: There is a mid only when both sides have stood for a second within the group's spread
rules: ["§24(1b)", "§25(5)"]
market: markets/groups.yaml
steps:
  - at: "10:00"
    as: MM2
    send: { type: mid.offer, ref: a, instrument: DS1033, side: sell, price: 99.00, size: 120m }
  - as: MM3
    send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 101.00, size: 30m }
    count: { trade: 0 }
  - { as: MM1, send: { type: offer, ref: bid, instrument: DS1033, side: buy, price: 99.50, size: 10m } }
  - at: "10:01"
    as: MM1
    send: { type: offer, ref: ask, instrument: DS1033, side: sell, price: 100.41, size: 10m }
    count: { trade: 0 }
  # 91 ticks were too wide for group C. 90 are not.
  - { at: "10:02", as: MM1, send: { type: offer.amend, offer: ask, price: 100.40 }, count: { trade: 0 } }
  - { at: "10:02:00.999", count: { trade: 0 } }
  - { at: "10:02:01", expect: [{ type: trade, buyer: MM3, seller: MM2, price: 99.95, size: 30m }] }
  # A new size, or a worse level, does not restart the second. A new best price does.
  - { as: MM1, send: { type: offer.amend, offer: bid, size: 20m } }
  - { as: MM4, send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 99.40, size: 10m } }
  - as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 101.00, size: 30m }
    expect: [{ type: trade, buyer: MM3, seller: MM2, price: 99.95, size: 30m }]
  - { as: MM4, send: { type: offer.amend, offer: c, price: 99.60 } }
  - at: "10:02:01.999"
    as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 101.00, size: 30m }
    expect: [{ type: expired, participant: MM3, size: 30m, reason: unfilled }]
    count: { trade: 0 }
  - at: "10:02:02"
    as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 101.00, size: 30m }
    expect: [{ type: trade, buyer: MM3, seller: MM2, price: 100.00, size: 30m }]
  # The short group has no spread of its own, and allows 40 ticks.
  - at: "11:00"
    as: MM1
    send: { type: quote, instrument: PS1026, bid: { price: 99.80, size: 10m }, ask: { price: 100.21, size: 10m } }
  - { as: MM2, send: { type: mid.offer, ref: d, instrument: PS1026, side: sell, price: 99.50, size: 30m } }
  - { as: MM3, send: { type: mid.offer, ref: e, instrument: PS1026, side: buy, price: 100.50, size: 30m } }
  - at: "11:01"
    as: MM1
    send: { type: quote, instrument: PS1026, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    count: { trade: 0 }
  - { at: "11:01:01", expect: [{ type: trade, buyer: MM3, seller: MM2, price: 100.00, size: 30m, instrument: PS1026 }] }
