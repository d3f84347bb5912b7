name: An order or offer trades until it reaches its sender's own offer, and the rest of it expires
rules: ["§25(2)", "§25(3)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 5m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.10, size: 10m } }
  - { as: MM3, send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 100.10, size: 10m } }
  - as: MM1
    send: { type: order, ref: x, instrument: DS1033, side: buy, price: 100.10, size: 20m }
    expect:
      - { type: trade, buyer: MM1, seller: MM2, price: 100.10, size: 5m }
      - { type: expired, ref: x, size: 15m, reason: self-match }
      - { type: book, bids: [], asks: [{ price: 100.10, size: 20m }] }
    count: { trade: 1 }
  - as: MM1
    send: { type: offer, ref: y, instrument: DS1033, side: buy, price: 100.20, size: 30m, show: 5m }
    expect: [{ type: expired, ref: y, size: 30m, reason: self-match }]
    count: { trade: 0, book: 0 }
  # The bid expires, and the ask is still entered.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 100.10, size: 10m }, ask: { price: 100.30, size: 10m } }
    expect:
      - { type: expired, participant: MM1, size: 10m, reason: self-match, side: buy }
      - { type: book, bids: [], asks: [{ price: 100.10, size: 20m }, { price: 100.30, size: 10m }] }
  # An order that is filled before its sender's offer is an ordinary order.
  - as: MM3
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 10m }
    expect: [{ type: trade, buyer: MM3, seller: MM1, price: 100.10, size: 10m }]
    count: { expired: 0 }
