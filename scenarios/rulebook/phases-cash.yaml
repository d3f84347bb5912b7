name: The cash market changes phase on the millisecond, and each phase allows only its own business
rules: ["§17(1)", "§21(4)", "Annex E II"]
market: markets/one-bond.yaml
steps:
  - at: "08:29:59.999"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex E II" }]
    count: { phase: 0 }
  - at: "08:30"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: phase, market: cash, phase: pre-market }, { type: accepted }]
    count: { book: 0 }
  - as: MM2
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.30, size: 20m }
    count: { book: 0 }
  - { as: MM2, send: { type: offer.amend, offer: a, size: 15m }, count: { book: 0 } }
  - at: "08:54:59.999"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex E II" }]
    count: { book: 0 }
  - as: MM3
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex E II" }]
  - at: "08:55"
    expect:
      - { type: phase, market: cash, phase: preliminary }
      - { type: book, bids: [{ price: 99.80, size: 10m }], asks: [{ price: 100.20, size: 10m }, { price: 100.30,
          size: 15m }] }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM1, price: 100.20, size: 5m }]
  # The book may stand crossed until the open.
  - at: "08:59:59.999"
    as: MM3
    send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 100.25, size: 5m }
    expect:
      - { type: book, bids: [{ price: 100.25, size: 5m }, { price: 99.80, size: 10m }],
          asks: [{ price: 100.20, size: 5m }, { price: 100.30, size: 15m }] }
    count: { trade: 0, phase: 0 }
  - at: "09:00"
    expect:
      - { type: phase, market: cash, phase: open }
      - { type: trade, buyer: MM3, seller: MM1, price: 100.20, size: 5m }
  - at: "16:59:59.999"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.30, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM2, price: 100.30, size: 5m }]
    count: { expired: 0 }
  - at: "17:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.30, size: 5m }
    expect: [{ type: phase, market: cash, phase: closed }, { type: rejected, code: wrong-phase, rule: "Annex E II" }]
  - as: MM2
    send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 100.30, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex E II" }]
