name: An offer that crosses trades at the resting prices, and what is left of it rests at its own
rules: ["§25(3)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 5m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.20, size: 5m } }
  - { as: MM3, send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 100.31, size: 5m } }
  - as: MM4
    send: { type: offer, ref: d, instrument: DS1033, side: buy, price: 100.09, size: 5m }
    count: { trade: 0 }
  - as: MM5
    send: { type: offer, ref: e, instrument: DS1033, side: buy, price: 100.30, size: 20m }
    expect:
      - { type: trade, buyer: MM5, seller: MM1, price: 100.10, size: 5m, aggressor: buy }
      - { type: trade, buyer: MM5, seller: MM2, price: 100.20, size: 5m }
      - { type: book, bids: [{ price: 100.30, size: 10m }, { price: 100.09, size: 5m }], asks: [{ price: 100.31,
          size: 5m }] }
    count: { trade: 2, expired: 0 }
  - as: MM1
    send: { type: offer, ref: f, instrument: DS1033, side: sell, price: 100.30, size: 10m }
    expect:
      - { type: trade, buyer: MM5, seller: MM1, price: 100.30, size: 10m, aggressor: sell }
      - { type: book, bids: [{ price: 100.09, size: 5m }], asks: [{ price: 100.31, size: 5m }] }
