name: A bill's book runs by yield, so the best bid is the lowest and the best ask the highest
rules: ["§25(1)", "§25(2)", "Annex D §4"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: TB0826, bid: { price: 4.10, size: 10m }, ask: { price: 3.90, size: 10m } }
  - as: MM2
    send: { type: quote, instrument: TB0826, bid: { price: 4.05, size: 10m }, ask: { price: 3.95, size: 10m } }
    expect:
      - { type: book, bids: [{ price: 4.05, size: 10m }, { price: 4.10, size: 10m }],
          asks: [{ price: 3.95, size: 10m }, { price: 3.90, size: 10m }] }
  - as: MT1
    send: { type: order, instrument: TB0826, side: buy, price: 3.96, size: 5m }
    expect: [{ type: expired, participant: MT1, size: 5m, reason: unfilled }]
    count: { trade: 0 }
  # 181 days from 12 February: 10 000 / (1 + yield × 181 / 360) is 9805.27 at 3.95 % and 9807.69 at 3.90 %.
  - as: MT1
    send: { type: order, instrument: TB0826, side: buy, price: 3.90, size: 15m }
    expect:
      - { type: trade, buyer: MT1, seller: MM2, price: 3.95, size: 10m, amount: 9805270.00 }
      - { type: trade, buyer: MT1, seller: MM1, price: 3.90, size: 5m, amount: 4903845.00 }
  - as: MT1
    send: { type: order, instrument: TB0826, side: sell, price: 4.04, size: 5m }
    expect: [{ type: expired, participant: MT1, size: 5m, reason: unfilled }]
    count: { trade: 0 }
  - as: MT1
    send: { type: order, instrument: TB0826, side: sell, price: 4.09, size: 15m }
    expect:
      - { type: trade, buyer: MM2, seller: MT1, price: 4.05, size: 10m }
      - { type: expired, participant: MT1, size: 5m, reason: unfilled }
    count: { trade: 1 }
  - as: MM3
    send: { type: offer, ref: a, instrument: TB0826, side: sell, price: 4.09, size: 5m }
    count: { trade: 0 }
  - as: MM3
    send: { type: offer.amend, offer: a, price: 4.15 }
    expect: [{ type: trade, buyer: MM1, seller: MM3, price: 4.10, size: 5m }]
