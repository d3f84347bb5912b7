name: The repo book is open from 08:30 until 16:45, and until 14:15 for a repo that opens on the same day
rules: ["§26", "Annex E III"]
market: markets/one-bond.yaml
steps:
  - at: "08:29:59.999"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 20m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex E III" }]
  - at: "08:30"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 20m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: phase, market: repo, phase: open }, { type: accepted }]
  - as: MM2
    send: { type: repo.offer, ref: b, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 20m,
            start: 2026-02-10, end: 2026-02-11 }
  - at: "14:14:59.999"
    as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, book: repo, buyer: MT1, seller: MM2, rate: 4.00, size: 5m, settles: 2026-02-10 }]
  - at: "14:15"
    as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
    expect: [{ type: rejected, code: too-late, rule: "Annex E III" }]
  - as: MM3
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-10, end: 2026-02-11 }
    expect: [{ type: rejected, code: too-late, rule: "Annex E III" }]
  - at: "16:44:59.999"
    as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: trade, book: repo, buyer: MT1, seller: MM1, rate: 4.00, size: 5m }]
  - { at: "16:45", expect: [{ type: expired, ref: a, size: 15m, reason: close }] }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex E III" }]
