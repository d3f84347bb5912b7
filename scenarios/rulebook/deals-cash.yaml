name: A cash deal is registered when the other side accepts it, and is published only then
rules: ["§27a", "§27b(2)", "§27b(3)", "Annex M II"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.25, size: 30m }
    expect:
      - { type: request, request: 1, kind: deal, from: MT1, to: MM1, until: "10:02", side: buy, price: 100.25,
          size: 30m }
    count: { trade: 0 }
  - { as: MT1, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - { as: MM2, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  # (1 002.50 + 18.08 accrued) on each of 30 000 bonds.
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect:
      - { type: trade, trade: 1, book: negotiated, buyer: MT1, seller: MM1, price: 100.25, size: 30m,
          settles: 2026-02-12, amount: 30617400.00 }
    count: { trade: 1, book: 0 }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - as: MM1
    send: { type: deal, counterparty: MM2, instrument: DS1033, side: sell, price: 100.00, size: 30m }
    seenBy: MT2
    count: { request: 0, book: 0, trade: 0 }
  - as: MM2
    send: { type: answer, request: 2, accept: false }
    expect: [{ type: request.ended, request: 2, outcome: refused }]
    count: { trade: 0, fee: 0 }
  - { as: MM2, send: { type: answer, request: 2, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - { as: MM1, send: { type: deal, counterparty: MM2, instrument: DS1033, side: sell, price: 100.00, size: 30m } }
  - as: MM2
    send: { type: answer, request: 3, accept: true }
    seenBy: MT2
    expect: [{ type: trade, trade: 2, book: negotiated, price: 100.00, size: 30m, buyer: null, seller: null }]
    count: { request.ended: 0, fee: 0 }
