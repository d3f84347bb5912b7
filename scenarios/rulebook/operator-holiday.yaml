name: An added holiday has no trading, and moves pending settlements to the next day with their amounts unchanged
rules: ["Annex F(2)", "Annex I §10(2)"]
market: markets/one-bond.yaml
steps:
  # 110 days of interest: 18.08 a bond.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 20m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, trade: 1, settles: 2026-02-12, amount: 5090400.00 }]
  - as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-12 }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-12 }
  - { as: MM2, send: { type: answer, request: 1, accept: true }, expect: [{ type: trade, trade: 2 }] }
  # This one is not yet instructed when the holiday is added.
  - at: "10:45"
    as: MT3
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, trade: 3, settles: 2026-02-12 }]
  - { at: "11:00", as: OPS, send: { type: holiday.add, date: 2026-02-10 }, expect: [{ type: rejected }] }
  - as: OPS
    send: { type: holiday.add, date: 2026-02-12 }
    seenBy: MT1
    expect:
      - { type: holiday, date: 2026-02-12, settlement: true }
      - { type: instruction.moved, receiver: MT1, settles: 2026-02-13 }
    count: { instruction.moved: 1 }
  # 111 days: 18.25.
  - as: MT4
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, trade: 4, settles: 2026-02-13, amount: 5091250.00 }]
  - as: MM2
    send: { type: repo.offer, ref: s, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-02-18 }
    expect: [{ type: rejected, code: bad-dates }]
  - as: MM2
    send: { type: repo.offer, ref: s, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-12 }
    expect: [{ type: rejected, code: bad-dates }]
  - as: MM2
    send: { type: repo.offer, ref: s, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-13, end: 2026-02-18 }
  - at: "2026-02-11 10:30"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m }
    expect: [{ type: settled, trade: 2, leg: opening }]
    count: { settled: 2 }
  - as: MT4
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, trade: 5, settles: 2026-02-16 }]
  - { at: "23:00", count: { settled: 0 } }
  - at: "2026-02-12 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase }]
    count: { phase: 0 }
  - { at: "2026-02-13 00:00", count: { settled: 0, phase: 0, duty: 0, daily.list: 0 } }
  - { at: "10:29:59.999", count: { settled: 0 } }
  - { at: "10:30", seenBy: MT1, expect: [{ type: balance, asset: PLN, change: -5090400.00 }], count: { settled: 1 } }
  - { at: "2026-02-16 10:30", expect: [{ type: settled, trade: 5 }], count: { settled: 2 } }
