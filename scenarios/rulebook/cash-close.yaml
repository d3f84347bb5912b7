name: At the close every offer expires whole, hidden or suspended, and the next day starts empty
rules: ["Annex E II"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 50m, show: 10m }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  - { at: "16:59:59.999", count: { expired: 0 } }
  - { at: "17:00", expect: [{ type: expired, ref: a, size: 45m, reason: close }], count: { expired: 1 } }
  - at: "2026-02-11 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: expired, participant: MT1, size: 5m, reason: unfilled }]
    count: { trade: 0 }
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 10m } }
  - { as: MM1, send: { type: offer.suspend, offer: a } }
  - { at: "17:00", expect: [{ type: expired, ref: a, size: 10m, reason: close }], count: { expired: 1 } }
  - at: "2026-02-12 10:00"
    as: MM1
    send: { type: offer.resume, offer: a }
    expect: [{ type: rejected, code: unknown-offer }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 15m } }
  - at: "17:00"
    expect:
      - { type: expired, participant: MM1, size: 10m, reason: close, side: buy }
      - { type: expired, participant: MM1, size: 15m, reason: close, side: sell }
    count: { expired: 2 }
  - at: "2026-02-13 10:00"
    as: MM1
    send: { type: quote.resume, instrument: DS1033 }
    expect: [{ type: rejected, code: unknown-offer }]
