name: A waiting T+0 repo order lapses at a cut-off that was brought forward
rules: ["§17(3)", "Annex E III"]
market: markets/one-bond.yaml
steps:
  - at: "12:58"
    as: MM3
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-18 }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-10,
            end: 2026-02-18 }
  - { as: OPS, send: { type: hours.set, repo: { sameDayCutOff: "13:00" } } }
  - { at: "13:00", expect: [{ type: request.ended, outcome: lapsed }] }
  - { at: "13:10", count: { trade: 0 } }
