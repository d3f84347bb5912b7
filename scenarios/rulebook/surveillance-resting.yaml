name: Trading the other side within 60 seconds of moving the price by 5 ticks alerts the operator alone
rules: ["§34(3)", "Annex S 2(1)(c)(i)"]
market: markets/one-bond.yaml
steps:
  - at: "09:40"
    as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 200m }, ask: { price: 100.20, size: 200m } }
  # Four ticks are no move.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.16, size: 5m } }
  - { as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.15, size: 5m } }
  - as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.15, size: 5m }
    count: { trade: 1, alert: 0 }
  - { as: MM1, send: { type: offer.cancel, offer: a } }
  # Five are, until the 60th second.
  - at: "10:10"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.15, size: 5m }
    expect: [{ type: accepted, orderId: 3 }]
  - { as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.14, size: 5m } }
  - at: "10:10:59.999"
    as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.14, size: 5m }
    expect:
      - { type: trade, trade: 2 }
      - { type: alert, participant: MM1, instrument: DS1033, kind: resting, trade: 2, orderId: 3, movedAt: "10:10",
          from: 100.20, to: 100.15 }
    count: { alert: 1 }
  - { as: MM1, send: { type: offer.cancel, offer: a } }
  - { at: "10:20", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.15, size: 5m } }
  - { as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.14, size: 5m } }
  - at: "10:21:00.001"
    as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.14, size: 5m }
    count: { trade: 1, alert: 0 }
  - { as: MM1, send: { type: offer.cancel, offer: a } }
  # A raised bid and a sale in a deal.
  - { at: "10:30", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.85, size: 5m } }
  - { as: MM1, send: { type: deal, counterparty: MT1, instrument: DS1033, side: sell, price: 100.00, size: 30m } }
  - as: MT1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: alert, kind: resting, from: 99.80, to: 99.85 }]
  - { as: MM1, send: { type: offer.cancel, offer: a } }
  # And a sale at the mid that it raised.
  - { at: "10:40", as: MM3, send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 100.20, size: 30m } }
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.90, size: 5m } }
  - at: "10:40:01"
    as: MM1
    send: { type: mid.order, instrument: DS1033, side: sell, price: 100.00, size: 30m }
    expect: [{ type: trade, book: mid, price: 100.05 }, { type: alert, participant: MM1, kind: resting }]
  - { as: MM1, send: { type: offer.cancel, offer: a } }
  - { at: "10:50", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.85, size: 5m } }
  - { as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.86, size: 5m } }
  - as: MM1
    send: { type: order, instrument: DS1033, side: sell, price: 99.86, size: 5m }
    seenBy: MM1
    count: { trade: 1, alert: 0 }
