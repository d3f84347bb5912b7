name: An owner may refuse only a buy/sell-back or a repo of bills, and only for lack of a credit limit
rules: ["Annex R §7(5)"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 1, accept: false, reason: credit-limit }
    expect: [{ type: rejected, code: not-permitted, rule: "Annex R §7(5)" }]
  - { at: "10:05", expect: [{ type: trade, book: repo, buyer: MT1, seller: MM1, rate: 4.00, size: 10m }] }
  - as: MM1
    send: { type: repo.offer, ref: b, kind: buy-sell-back, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, ref: x, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 2, accept: false }
    expect: [{ type: rejected, code: not-permitted, rule: "Annex R §7(5)" }]
  - as: MM1
    send: { type: answer, request: 2, accept: false, reason: bad-rate }
    expect: [{ type: rejected, code: not-permitted, rule: "Annex R §7(5)" }]
  - as: MM1
    send: { type: answer, request: 2, accept: false, reason: credit-limit }
    expect:
      - { type: request.ended, request: 2, outcome: refused }
      - { type: expired, ref: x, size: 10m, reason: unfilled }
  # The offer is still there for others.
  - as: MT2
    send: { type: repo.order, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - at: "10:10"
    expect: [{ type: trade, book: repo, buyer: MT2, seller: MM1, rate: 4.00, size: 10m }]
    count: { trade: 1 }
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: TB0826, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: TB0826, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 4, accept: false, reason: credit-limit }
    expect: [{ type: request.ended, request: 4, outcome: refused }]
  - { at: "10:20", count: { trade: 0 } }
