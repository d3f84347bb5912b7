name: A repo order goes to one offer, the best within its rate and the earliest among equals, unless it names another
rules: ["§26", "Annex R §8"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.000, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MM2
    send: { type: repo.offer, ref: b, kind: classic, instrument: DS1033, side: sell, rate: 4.100, size: 10m,
            start: 2026-02-11, end: 2026-02-18, named: true }
  - as: MM3
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.100, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect:
      - { type: repo.book, bids: [],
          asks: [{ offerId: 2, participant: MM2 }, { offerId: 3, participant: null }, { rate: 4 }] }
  # A buyer lends cash, so its rate is the least that it will take.
  - as: MT1
    send: { type: repo.order, ref: w, kind: classic, instrument: DS1033, side: buy, rate: 4.101, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: expired, ref: w, size: 10m, reason: unfilled }]
    count: { request: 0 }
  - as: MT1
    send: { type: repo.order, ref: x, kind: classic, instrument: DS1033, side: buy, rate: 4.000, size: 25m,
            start: 2026-02-11, end: 2026-02-18 }
    expect:
      - { type: request, request: 1, to: MM2, rate: 4.100, size: 10m }
      - { type: expired, ref: x, size: 15m, reason: unfilled }
    count: { request: 1 }
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, book: repo, buyer: MT1, seller: MM2, rate: 4.100, size: 10m }]
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.000, size: 5m, start: 2026-02-11,
            end: 2026-02-18, offerId: 1 }
    expect: [{ type: request, request: 2, to: MM1 }]
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: trade, book: repo, buyer: MT1, seller: MM1, rate: 4.000, size: 5m }]
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.000, size: 5m, start: 2026-02-11,
            end: 2026-02-18, offerId: 2 }
    expect: [{ type: rejected, code: unknown-offer }]
  # Offers never match, even when crossed. Among buyers the lowest rate is best.
  - as: MM4
    send: { type: repo.offer, ref: d, kind: classic, instrument: DS1033, side: buy, rate: 3.950, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    count: { trade: 0, request: 0 }
  - as: MM5
    send: { type: repo.offer, ref: e, kind: classic, instrument: DS1033, side: buy, rate: 3.900, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: repo.book, bids: [{ rate: 3.900 }, { rate: 3.950 }] }]
  - as: MT1
    send: { type: repo.order, ref: y, kind: classic, instrument: DS1033, side: sell, rate: 3.899, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: expired, ref: y, size: 5m, reason: unfilled }]
    count: { request: 0 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: sell, rate: 3.950, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, request: 3, to: MM5 }]
  - as: MM5
    send: { type: answer, request: 3, accept: true }
    expect: [{ type: trade, book: repo, buyer: MM5, seller: MT1, rate: 3.900, size: 5m }]
  # Another kind, or another date, is another book.
  - as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.000, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: expired, participant: MT1, size: 5m, reason: unfilled }]
    count: { request: 0 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.000, size: 5m, start: 2026-02-11,
            end: 2026-02-19 }
    expect: [{ type: expired, participant: MT1, size: 5m, reason: unfilled }]
    count: { request: 0 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.000, size: 5m, start: 2026-02-12,
            end: 2026-02-18 }
    expect: [{ type: expired, participant: MT1, size: 5m, reason: unfilled }]
    count: { request: 0 }
