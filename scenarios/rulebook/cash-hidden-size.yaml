name: Only the shown part trades, and each fill tops it up at the back of its price level
rules: ["§21(6)", "§21(8)", "§24(4)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.90, size: 27.5m, show: 10m }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 99.90, size: 15m, show: 5m } }
  - as: MM3
    send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 99.89, size: 5m }
    expect: [{ type: book, bids: [{ price: 99.90, size: 15m }, { price: 99.89, size: 5m }], asks: [] }]
  # The two take turns, and both come before the worse price.
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.89, size: 30m }
    expect:
      - { type: trade, buyer: MM1, seller: MT1, price: 99.90, size: 10m }
      - { type: trade, buyer: MM2, seller: MT1, price: 99.90, size: 5m }
      - { type: trade, buyer: MM1, seller: MT1, price: 99.90, size: 10m }
      - { type: trade, buyer: MM2, seller: MT1, price: 99.90, size: 5m }
      - { type: book, bids: [{ price: 99.90, size: 12.5m }, { price: 99.89, size: 5m }], asks: [] }
    count: { trade: 4 }
  # a has 7.5m left and hides nothing, so a part fill no longer costs it its place.
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 5m }
    expect: [{ type: trade, buyer: MM1, seller: MT1, price: 99.90, size: 5m }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 7.5m }
    expect:
      - { type: trade, buyer: MM1, seller: MT1, price: 99.90, size: 2.5m }
      - { type: trade, buyer: MM2, seller: MT1, price: 99.90, size: 5m }
  # A part fill of a quote's shown ask restores it in full, behind MM2. The book is sent although it looks the same.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.50, size: 10m }, ask: { price: 100.10, size: 40m,
            show: 10m } }
  - as: MM2
    send: { type: offer, ref: d, instrument: DS1033, side: sell, price: 100.10, size: 5m }
    expect:
      - { type: book, bids: [{ price: 99.89, size: 5m }, { price: 99.50, size: 10m }], asks: [{ price: 100.10,
          size: 15m }] }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 7.5m }
    expect:
      - { type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 7.5m }
      - { type: book, bids: [{ price: 99.89, size: 5m }, { price: 99.50, size: 10m }], asks: [{ price: 100.10,
          size: 15m }] }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM2, price: 100.10, size: 5m }]
