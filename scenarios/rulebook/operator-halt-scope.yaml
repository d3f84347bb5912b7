name: A halt stops the security, kind, group or market that it names, and nothing else
rules: ["§17(2)", "§17(4)"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: OPS
    send: { type: trading.halt, instrument: DS1033, market: cash }
    seenBy: MT1
    expect: [{ type: halted, instrument: DS1033, market: cash, cause: operator, until: null }]
    count: { halted: 1 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: halted }]
  - as: MM1
    send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: halted }]
  - as: INV1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m, segment: institutional }
    expect: [{ type: rejected, code: halted }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: halted }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MT1, send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 5m } }
  - as: OPS
    send: { type: trading.resume, instrument: DS1033 }
    seenBy: MT1
    expect: [{ type: resumed, instrument: DS1033, market: cash }]
    count: { resumed: 1 }
  - as: OPS
    send: { type: trading.halt, instrument: DS1033, market: repo }
    expect: [{ type: halted, market: repo }]
    count: { halted: 1 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: halted }]
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: OPS, send: { type: trading.resume, market: cash }, count: { resumed: 0 } }
  - { as: OPS, send: { type: trading.resume, market: repo }, count: { resumed: 1 } }
  # Three floaters, in both markets.
  - { as: OPS, send: { type: trading.halt, kind: floating }, count: { halted: 6 } }
  - as: MT1
    send: { type: order, instrument: WZ1126, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: halted }]
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: OPS, send: { type: trading.resume, kind: floating }, count: { resumed: 6 } }
  # DS0726, WZ1126 and TB0826 mature within a year.
  - { as: OPS, send: { type: trading.halt, group: short, market: cash }, count: { halted: 3 } }
  - as: MT1
    send: { type: order, instrument: TB0826, side: buy, price: 4.00, size: 5m }
    expect: [{ type: rejected, code: halted }]
  - { as: MT1, send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 5m } }
  - as: OPS
    send: { type: trading.resume, kind: bill }
    expect: [{ type: resumed, instrument: TB0826 }]
    count: { resumed: 1 }
  - as: MT1
    send: { type: order, instrument: DS0726, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: halted }]
  - { as: OPS, send: { type: trading.halt } }
  - as: MT1
    send: { type: order, instrument: OK0128, side: buy, price: 93.00, size: 5m }
    expect: [{ type: rejected, code: halted }]
  - as: MM1
    send: { type: repo.offer, ref: g, kind: classic, basket: GC, side: sell, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: halted }]
  # Ten securities in both markets, and the basket.
  - { as: OPS, send: { type: trading.resume }, count: { resumed: 21 } }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, to: MM1 }]
  - as: OPS
    send: { type: trading.halt, instrument: XX0000 }
    expect: [{ type: rejected, code: unknown-instrument }]
