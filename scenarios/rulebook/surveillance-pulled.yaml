name: Trading the other side within 2 seconds of pulling an offer that moved the price raises an alert
rules: ["§34(3)", "Annex S 2(1)(c)(ii)"]
market: markets/one-bond.yaml
steps:
  - at: "09:40"
    as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 200m }, ask: { price: 100.20, size: 200m } }
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.85, size: 5m } }
  - { at: "10:00:10", as: MM1, send: { type: offer.cancel, offer: a } }
  - at: "10:00:11.999"
    as: MM1
    send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }
    expect:
      - { type: alert, participant: MM1, kind: pulled, trade: 1, orderId: 1, movedAt: "10:00", from: 99.80, to: 99.85 }
  - { at: "10:10", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.85, size: 5m } }
  - { at: "10:10:10", as: MM1, send: { type: offer.cancel, offer: a } }
  - at: "10:10:12.001"
    as: MM1
    send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }
    count: { trade: 1, alert: 0 }
  # Suspended just inside the 60 seconds, with the trade after them.
  - { at: "10:20", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.85, size: 5m } }
  - { at: "10:20:59.999", as: MM1, send: { type: offer.suspend, offer: a } }
  - at: "10:21:01"
    as: MM1
    send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }
    expect: [{ type: alert, kind: pulled }]
  - { at: "10:30", as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 99.85, size: 5m } }
  - { at: "10:31:00.001", as: MM1, send: { type: offer.cancel, offer: b } }
  - as: MM1
    send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }
    count: { trade: 1, alert: 0 }
  # Worsened, as an offer and as one side of a quote.
  - { at: "10:40", as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.15, size: 5m } }
  - { as: MM1, send: { type: offer.amend, offer: b, price: 100.30 } }
  - as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: alert, kind: pulled, from: 100.20, to: 100.15 }]
  - at: "10:50"
    as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.70, size: 10m }, ask: { price: 100.30, size: 10m } }
  - at: "10:55"
    as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.30, size: 10m } }
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.70, size: 10m }, ask: { price: 100.30, size: 10m } }
  - as: MM3
    send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }
    expect: [{ type: alert, participant: MM3, kind: pulled, from: 99.80, to: 99.90 }]
