name: The mid-price book is dark by default, and a trade in it can trip the breaker
rules: ["Annex M II", "§21c(4)", "§25(5)"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 102.40, size: 10m }, ask: { price: 102.60, size: 10m } }
  - at: "10:00"
    as: MM2
    send: { type: mid.offer, ref: a, instrument: DS1033, side: sell, price: 102.00, size: 60m }
    count: { mid.book: 0, book: 0 }
  - { as: MM3, send: { type: mid.offer, ref: b, instrument: DS1033, side: sell, price: 102.00, size: 30m } }
  - as: MM4
    send: { type: mid.order, instrument: DS1033, side: buy, price: 103.00, size: 30m }
    expect: [{ type: trade, buyer: MM4, seller: MM2, price: 102.50, size: 30m }]
    count: { halted: 0 }
  # The reference is still 100.00, so half a tick more is beyond the threshold.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 102.40, size: 10m }, ask: { price: 102.61, size: 10m } }
  - at: "10:01"
    as: MM4
    send: { type: mid.order, ref: x, instrument: DS1033, side: buy, price: 103.00, size: 60m }
    expect:
      - { type: trade, buyer: MM4, seller: MM2, price: 102.505, size: 30m }
      - { type: halted }
      - { type: expired, ref: x, size: 30m, reason: halt }
    count: { trade: 1 }
