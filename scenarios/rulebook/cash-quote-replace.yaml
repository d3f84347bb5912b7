name: A new quote replaces the old, and each side keeps or loses its time by itself
rules: ["§21(3)", "§25(2)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 20m }, ask: { price: 100.10, size: 20m } }
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 50m }, ask: { price: 100.10, size: 50m } }
  # The bid shrinks and stays first. The ask grows and goes behind MM2.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 15m }, ask: { price: 100.10, size: 25m } }
    expect: [{ type: book, bids: [{ price: 99.90, size: 65m }], asks: [{ price: 100.10, size: 75m }] }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 5m }
    expect: [{ type: trade, buyer: MM1, seller: MT1, price: 99.90, size: 5m }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM2, price: 100.10, size: 5m }]
  # The bid is sent again as it stands, while the ask moves.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.11, size: 25m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 5m }
    expect: [{ type: trade, buyer: MM1, seller: MT1, price: 99.90, size: 5m }]
  # Restoring the bid after a fill is an increase.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.11, size: 25m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 5m }
    expect: [{ type: trade, buyer: MM2, seller: MT1, price: 99.90, size: 5m }]
  # One bad side rejects the whole quote, and both old sides stay.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.95, size: 10m }, ask: { price: 100.05, size: 6m } }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
    count: { book: 0 }
  - as: MM2
    send: { type: quote.suspend, instrument: DS1033 }
    expect: [{ type: book, bids: [{ price: 99.90, size: 10m }], asks: [{ price: 100.11, size: 25m }] }]
  # The new bid is above the old ask, which has left the book by then.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 100.20, size: 10m }, ask: { price: 100.40, size: 10m } }
    expect: [{ type: book, bids: [{ price: 100.20, size: 10m }], asks: [{ price: 100.40, size: 10m }] }]
    count: { trade: 0, expired: 0 }
  # The bid is judged first: it trades at the resting price before the ask goes in, and the rest of it stays.
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 100.45, size: 15m }, ask: { price: 100.60, size: 10m } }
    expect:
      - { type: trade, buyer: MM3, seller: MM1, price: 100.40, size: 10m }
      - { type: offer.status, participant: MM3, side: sell, status: active }
      - { type: book, bids: [{ price: 100.45, size: 5m }, { price: 100.20, size: 10m }], asks: [{ price: 100.60,
          size: 10m }] }
