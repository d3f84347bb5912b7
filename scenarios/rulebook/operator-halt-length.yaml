name: A halt lasts until its time or until it is ended, keeps resting offers, and lapses a waiting repo order
rules: ["§17(2)", "§17(4)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.10, size: 10m } }
  - as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: OPS, send: { type: trading.halt, until: "09:59" }, expect: [{ type: rejected }] }
  - as: OPS
    send: { type: trading.halt, instrument: DS1033, until: "10:30" }
    expect: [{ type: halted, until: "10:30" }, { type: request.ended, request: 1, outcome: lapsed }]
    count: { halted: 2 }
  - { as: MM1, send: { type: offer.amend, offer: a, price: 100.05 }, expect: [{ type: rejected, code: halted }] }
  - { as: MM1, send: { type: offer.cancel, offer: b } }
  - at: "10:29:59.999"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: halted }]
    count: { resumed: 0, trade: 0 }
  - at: "10:30"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: resumed }, { type: trade, seller: MM1 }]
    count: { resumed: 2 }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, to: MM2, size: 10m }]
  # A halt that was ended early does not cut the next one short.
  - { at: "11:00", as: OPS, send: { type: trading.halt, market: cash, until: "11:30" } }
  - { at: "11:10", as: OPS, send: { type: trading.resume }, count: { resumed: 1 } }
  - { at: "11:20", as: OPS, send: { type: trading.halt, market: cash } }
  - at: "11:30"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: halted }]
    count: { resumed: 0 }
  - at: "2026-02-11 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m }
    expect: [{ type: rejected, code: halted }]
    count: { resumed: 0 }
  - { as: OPS, send: { type: trading.resume }, count: { resumed: 1 } }
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
