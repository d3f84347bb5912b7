name: Cancelling a repo is free for a wrong repo price, or with the public investor
rules: ["Annex O §3", "Annex P III"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r1, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - { as: MT1, send: { type: cancel.request, trade: 1, reason: wrong-repo-price }, count: { trade.cancelled: 0 } }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: trade.cancelled, trade: 1, kind: bilateral }]
    count: { fee.cancellation: 0 }
  - as: MOF
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true } }
  - { as: MM1, send: { type: cancel.request, trade: 2, reason: Mistyped } }
  - as: MOF
    send: { type: answer, request: 4, accept: true }
    expect: [{ type: trade.cancelled, trade: 2, kind: bilateral }]
    count: { fee.cancellation: 0 }
  - { as: MM1, send: { type: fees.query }, expect: [{ type: fee.statement, repo: 0 }] }
  # Another reason is charged, and so is that one for a cash trade.
  - as: MM1
    send: { type: repo.offer, ref: r5, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 5, accept: true } }
  - { as: MT1, send: { type: cancel.request, trade: 3, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 6, accept: true }, count: { fee.cancellation: 2 } }
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 100m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 4, reason: wrong-repo-price } }
  - { as: MM1, send: { type: answer, request: 7, accept: true }, count: { fee.cancellation: 2 } }
