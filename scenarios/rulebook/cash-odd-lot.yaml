name: An order for 2.5m goes to the owner of the first offer, who has 30 seconds to accept or refuse
rules: ["§25(4)", "Annex C I.4"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.20, size: 10m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.10, size: 10m } }
  - { as: MM3, send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 100.10, size: 10m } }
  - as: MT1
    send: { type: order, ref: w, instrument: DS1033, side: buy, price: 100.09, size: 2.5m }
    expect: [{ type: expired, ref: w, size: 2.5m, reason: unfilled }]
    count: { request: 0 }
  - as: MT1
    send: { type: order, ref: x, instrument: DS1033, side: buy, price: 100.20, size: 2.5m }
    expect: [{ type: request, request: 1, kind: odd-lot, from: MT1, to: MM2, until: "2026-02-10T10:00:30.000+01:00" }]
    count: { trade: 0 }
  - { as: MM3, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - { as: MT1, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - at: "10:00:29.999"
    as: MM2
    send: { type: answer, request: 1, accept: true }
    expect:
      - { type: trade, buyer: MT1, seller: MM2, price: 100.10, size: 2.5m }
      - { type: book, bids: [], asks: [{ price: 100.10, size: 17.5m }, { price: 100.20, size: 10m }] }
    count: { request.ended: 1 }
  - { as: MM2, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  # A refusal ends the order: it is not passed on to MM3.
  - at: "10:01"
    as: MT1
    send: { type: order, ref: y, instrument: DS1033, side: buy, price: 100.20, size: 2.5m }
    expect: [{ type: request, request: 2, to: MM2 }]
  - as: MM2
    send: { type: answer, request: 2, accept: false }
    expect:
      - { type: request.ended, request: 2, outcome: refused }
      - { type: expired, ref: y, size: 2.5m, reason: unfilled }
    count: { trade: 0, request: 0 }
  - { as: MT1, send: { type: order, ref: z, instrument: DS1033, side: buy, price: 100.20, size: 2.5m } }
  - { at: "10:01:29.999", count: { request.ended: 0 } }
  - at: "10:01:30"
    as: MM2
    send: { type: answer, request: 3, accept: true }
    expect:
      - { type: request.ended, request: 3, outcome: lapsed }
      - { type: expired, ref: z, size: 2.5m, reason: unfilled }
      - { type: rejected, code: unknown-request }
    count: { trade: 0 }
  - as: MM2
    send: { type: order, ref: v, instrument: DS1033, side: buy, price: 100.20, size: 2.5m }
    expect: [{ type: expired, ref: v, size: 2.5m, reason: self-match }]
    count: { request: 0 }
