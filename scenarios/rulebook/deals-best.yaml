name: A deal at the best quote goes to that market maker, at the price of the moment of asking
rules: ["§27b(2)", "§27b(3)"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 30m }, ask: { price: 100.20, size: 30m } }
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 30m }, ask: { price: 100.10, size: 30m } }
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 30m }, ask: { price: 100.10, size: 30m } }
  - as: MT1
    send: { type: deal.best, instrument: DS1033, side: buy, size: 30m }
    expect: [{ type: request, request: 1, kind: deal, to: MM2, price: 100.10, size: 30m }]
  - as: MT2
    send: { type: deal.best, instrument: DS1033, side: sell, size: 30m }
    expect: [{ type: request, request: 2, to: MM1, price: 99.90 }]
  - as: MM1
    send: { type: answer, request: 2, accept: false }
    expect: [{ type: request.ended, outcome: refused }]
    count: { trade: 0, request: 0 }
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 30m }, ask: { price: 100.30, size: 30m } }
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, book: negotiated, buyer: MT1, seller: MM2, price: 100.10, size: 30m }]
    count: { book: 0 }
  # The book is anonymous, so the sender does not learn whom it has asked.
  - as: INV1
    send: { type: deal.best, instrument: DS1033, side: buy, size: 30m }
    seenBy: INV1
    expect: [{ type: request, request: 3, price: 100.10, to: null }]
  - as: MM3
    send: { type: answer, request: 3, accept: true }
    expect: [{ type: trade, buyer: INV1, seller: MM3 }]
    count: { book: 0 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 30m }
    expect: [{ type: trade, book: cash, seller: MM3, size: 30m }]
  # A bill's best bid is its lowest yield.
  - { as: MM1, send: { type: offer, ref: a, instrument: TB0826, side: buy, price: 4.10, size: 100m } }
  - { as: MM2, send: { type: offer, ref: a, instrument: TB0826, side: buy, price: 4.05, size: 100m } }
  - as: MT1
    send: { type: deal.best, instrument: TB0826, side: sell, size: 30m }
    expect: [{ type: request, request: 4, to: MM2, price: 4.05 }]
  # A repo seller's best rate is the highest, and only a market maker's counts.
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.10, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT3
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.20, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: deal.best, kind: classic, instrument: DS1033, side: buy, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, request: 5, kind: deal, to: MM2, rate: 4.10 }]
  - as: MM2
    send: { type: answer, request: 5, accept: false }
    expect: [{ type: request.ended, outcome: refused }]
    count: { trade: 0 }
  - as: MOF
    send: { type: deal.best, kind: classic, instrument: DS1033, side: buy, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM2
    send: { type: answer, request: 6, accept: true }
    expect: [{ type: trade, book: negotiated, buyer: MOF, seller: MM2, rate: 4.10, size: 10m }]
    count: { repo.book: 0 }
