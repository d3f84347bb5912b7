name: A halt bars new business in one security's cash and mid-price books for five minutes, and nothing else
rules: ["§21c(4)", "§21c(7)"]
market: markets/kinds.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 102.60, size: 5m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 102.70, size: 10m } }
  - { as: MM1, send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 102.80, size: 10m } }
  - { as: MM1, send: { type: offer, ref: d, instrument: DS1033, side: sell, price: 102.90, size: 10m } }
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 102.20, size: 10m }, ask: { price: 103.00, size: 10m } }
  - as: MM2
    send: { type: offer, ref: x, instrument: DS1033, side: buy, price: 102.70, size: 20m }
    expect:
      - { type: trade, buyer: MM2, seller: MM1, price: 102.60, size: 5m }
      - { type: halted, instrument: DS1033, until: "2026-02-10T10:05:00.000+01:00" }
      - { type: expired, ref: x, size: 15m, reason: halt }
    count: { trade: 1 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.70, size: 5m }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.70, size: 2.5m }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
  - as: MM2
    send: { type: offer, ref: y, instrument: DS1033, side: buy, price: 102.00, size: 5m }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 102.00, size: 10m }, ask: { price: 102.90, size: 10m } }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
  - as: MM2
    send: { type: mid.offer, ref: y, instrument: DS1033, side: buy, price: 102.00, size: 30m }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
  - as: MM2
    send: { type: mid.order, instrument: DS1033, side: buy, price: 102.00, size: 30m }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
  - as: MM1
    send: { type: offer.amend, offer: b, size: 5m }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
  - { as: MM1, send: { type: offer.suspend, offer: c } }
  - { as: MM1, send: { type: offer.resume, offer: c }, expect: [{ type: rejected, code: halted, rule: "§21c(7)" }] }
  - { as: MM3, send: { type: quote.suspend, instrument: DS1033 } }
  - as: MM3
    send: { type: quote.resume, instrument: DS1033 }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
  - as: MM1
    send: { type: offer.cancel, offer: d }
    expect: [{ type: book, bids: [], asks: [{ price: 102.70, size: 10m }] }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, book: repo, buyer: MT1, seller: MM1, rate: 4.00, size: 5m }]
  - as: MM2
    send: { type: offer, ref: y, instrument: PS0527, side: buy, price: 100.00, size: 5m }
    expect: [{ type: accepted }]
  - at: "10:04:59.999"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.70, size: 5m }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
    count: { resumed: 0 }
  - at: "10:05"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.70, size: 5m }
    expect: [{ type: resumed, instrument: DS1033 }, { type: trade, buyer: MT1, seller: MM1, price: 102.70, size: 5m }]
    count: { halted: 0 }
