name: A repo request that is still open at its cut-off lapses
rules: ["Annex E III", "Annex R §7(1)"]
market: markets/one-bond.yaml
steps:
  - at: "14:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 20m,
            start: 2026-02-10, end: 2026-02-11 }
  - at: "14:09:59.999"
    as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - at: "14:10"
    as: MT2
    send: { type: repo.order, ref: x, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MM2
    send: { type: repo.offer, ref: b, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 20m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT3
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - at: "14:14:59.999"
    expect: [{ type: trade, book: repo, buyer: MT1, seller: MM1, rate: 4.00, size: 5m }]
    count: { trade: 1 }
  - at: "14:15"
    expect:
      - { type: request.ended, request: 2, outcome: lapsed }
      - { type: expired, ref: x, size: 5m, reason: unfilled }
      - { type: trade, book: repo, buyer: MT3, seller: MM2, rate: 4.00, size: 5m }
    count: { trade: 1 }
  - at: "16:39:59.999"
    as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - at: "16:40"
    as: MT2
    send: { type: repo.order, ref: y, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
  - at: "16:44:59.999"
    expect: [{ type: trade, book: repo, buyer: MT1, seller: MM2, rate: 4.00, size: 5m }]
    count: { trade: 1 }
  - at: "16:45"
    expect:
      - { type: request.ended, request: 5, outcome: lapsed }
      - { type: expired, ref: y, size: 5m, reason: unfilled }
    count: { trade: 0 }
