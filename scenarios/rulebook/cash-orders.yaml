name: An order sweeps the bids by price and time down to its limit, and a part-filled offer keeps its place
rules: ["§24(1)", "§24(2)", "§25(1)", "§25(2)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.80, size: 10m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 99.90, size: 15m } }
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.30, size: 10m } }
  - { as: MM4, send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 99.79, size: 10m } }
  - as: MT1
    send: { type: order, ref: x, instrument: DS1033, side: sell, price: 99.91, size: 5m }
    expect: [{ type: expired, ref: x, size: 5m, reason: unfilled }]
    count: { trade: 0, book: 0 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 5m }
    expect: [{ type: trade, buyer: MM2, seller: MT1, price: 99.90, size: 5m, trade: 1, book: cash, aggressor: sell }]
    count: { expired: 0 }
  - as: MT2
    send: { type: order, ref: y, instrument: DS1033, side: sell, price: 99.80, size: 40m }
    expect:
      - { type: accepted, ref: y }
      - { type: trade, buyer: MM2, seller: MT2, price: 99.90, size: 10m, trade: 2 }
      - { type: trade, buyer: MM3, seller: MT2, price: 99.90, size: 10m, trade: 3 }
      - { type: trade, buyer: MM1, seller: MT2, price: 99.80, size: 10m, trade: 4 }
      - { type: expired, ref: y, size: 10m, reason: unfilled }
    count: { trade: 3 }
  # Nothing of y rests for a later bid to meet.
  - as: MM5
    send: { type: offer, ref: d, instrument: DS1033, side: buy, price: 99.85, size: 5m }
    expect:
      - { type: book, bids: [{ price: 99.85, size: 5m }, { price: 99.79, size: 10m }], asks: [{ price: 100.30,
          size: 10m }] }
    count: { trade: 0 }
