name: Repo requests are concluded earliest first, by confirmation or by 300 seconds of silence
rules: ["Annex R §7(1)", "Annex R §7(4)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 25m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, request: 1, kind: repo, from: MT1, to: MM1, until: "2026-02-10T10:05:00.000+01:00" }]
    count: { trade: 0 }
  - at: "10:01"
    as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - at: "10:02"
    as: MT3
    send: { type: repo.order, ref: x, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: request, request: 3 }]
  - { as: MM2, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: rejected, code: not-permitted, rule: "Annex R §7(4)" }]
  - { at: "10:04:59.999", count: { trade: 0 } }
  - at: "10:05"
    expect: [{ type: trade, book: repo, buyer: MT1, seller: MM1, rate: 4.00, size: 10m }]
    count: { trade: 1, request.ended: 1 }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: trade, book: repo, buyer: MT2, seller: MM1, rate: 4.00, size: 10m }]
  # The last request gets what is left.
  - at: "10:07"
    expect: [{ type: trade, book: repo, buyer: MT3, seller: MM1, rate: 4.00, size: 5m }]
    count: { trade: 1 }
  - { as: MM1, send: { type: offer.cancel, offer: a }, expect: [{ type: rejected, code: unknown-offer }] }
