name: Suspending or cancelling a repo offer stops new requests, but not one already made
rules: ["Annex R §7(6)", "Annex R §8"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 30m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: offer.suspend, offer: a }, expect: [{ type: repo.book, asks: [] }] }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: expired, participant: MT2, size: 10m, reason: unfilled }]
    count: { request: 0 }
  - { at: "10:05", expect: [{ type: trade, book: repo, buyer: MT1, seller: MM1, rate: 4.00, size: 10m }] }
  - as: MM1
    send: { type: offer.resume, offer: a }
    expect: [{ type: repo.book, asks: [{ rate: 4.00, size: 20m }] }]
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, request: 2 }]
  - { as: MM1, send: { type: offer.cancel, offer: a }, expect: [{ type: repo.book, asks: [] }] }
  - as: MT3
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: expired, participant: MT3, size: 10m, reason: unfilled }]
    count: { request: 0 }
  - at: "10:10"
    expect: [{ type: trade, book: repo, buyer: MT2, seller: MM1, rate: 4.00, size: 10m }]
    count: { trade: 1 }
