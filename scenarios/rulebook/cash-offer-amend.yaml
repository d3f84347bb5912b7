name: Only a smaller size keeps an offer's time, and a rejected change leaves it as it was
rules: ["§21(3)", "§24(2)", "§25(2)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 50m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.10, size: 50m } }
  - as: MM1
    send: { type: offer.amend, offer: a, size: 40m }
    expect: [{ type: book, bids: [], asks: [{ price: 100.10, size: 90m }] }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 5m }]
  - as: MM1
    send: { type: offer.amend, offer: a, price: 105.11, size: 10m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM1
    send: { type: offer.amend, offer: a, size: 2.5m }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MM1
    send: { type: offer.amend, offer: a, price: 100.00, size: 11m }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect:
      - { type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 5m }
      - { type: book, bids: [], asks: [{ price: 100.10, size: 80m }] }
  # 32.5m is less than a began with, but more than the 30m that it has left.
  - { as: MM1, send: { type: offer.amend, offer: a, size: 32.5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM2, price: 100.10, size: 5m }]
  # b moves away and back.
  - { as: MM2, send: { type: offer.amend, offer: b, price: 100.11 } }
  - { as: MM2, send: { type: offer.amend, offer: b, price: 100.10 } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 5m }]
  - as: MM1
    send: { type: offer.amend, offer: a, show: 10m }
    expect: [{ type: book, bids: [], asks: [{ price: 100.10, size: 55m }] }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM2, price: 100.10, size: 5m }]
  # A change that crosses trades at once.
  - { as: MM3, send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 100.00, size: 37.5m } }
  - as: MM2
    send: { type: offer.amend, offer: b, price: 99.90 }
    expect:
      - { type: trade, buyer: MM3, seller: MM2, price: 100.00, size: 37.5m }
      - { type: book, bids: [], asks: [{ price: 99.90, size: 2.5m }, { price: 100.10, size: 10m }] }
  # A remainder below the minimum can still change its price.
  - as: MM2
    send: { type: offer.amend, offer: b, price: 100.05 }
    expect: [{ type: book, bids: [], asks: [{ price: 100.05, size: 2.5m }, { price: 100.10, size: 10m }] }]
