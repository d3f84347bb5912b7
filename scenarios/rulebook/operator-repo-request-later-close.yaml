name: A repo order that waits when the close is put back gets its whole 300 seconds
rules: ["§17(3)", "Annex R §7(1)"]
market: markets/one-bond.yaml
steps:
  - at: "16:43"
    as: MM3
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: OPS, send: { type: hours.set, repo: { close: "17:30" } } }
  - { at: "16:48", expect: [{ type: trade, book: repo }] }
