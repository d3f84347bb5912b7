name: A repo whose legs an added holiday brings to one day settles both, and so does one moved over a weekend
rules: ["Annex F(2)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-12 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-12 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  # The venue clears this one itself.
  - as: MM2
    send: { type: repo.offer, ref: a, kind: buy-sell-back, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-13 }
  - as: MT2
    send: { type: repo.order, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-13 }
  - { as: MM2, send: { type: answer, request: 2, accept: true } }
  - { at: "12:00", as: OPS, send: { type: holiday.add, date: 2026-02-11 } }
  - { at: "2026-02-12 10:29:59.999", count: { settled: 0 } }
  - at: "16:00"
    expect: [{ type: settled, trade: 1, leg: opening }, { type: settled, trade: 1, leg: closing }]
    count: { settled: 6, settlement.failed: 0 }
  - as: OPS
    send: { type: holiday.add, date: 2026-02-13 }
    expect: [{ type: instruction.moved, deliverer: MT2, receiver: MM2, settles: 2026-02-16 }]
  - as: OPS
    send: { type: holiday.add, date: 2026-02-16 }
    expect: [{ type: instruction.moved, deliverer: MT2, receiver: MM2, settles: 2026-02-17 }]
  - { at: "2026-02-17 10:29:59.999", count: { settled: 0 } }
  - { at: "10:30", expect: [{ type: settled, trade: 2, leg: closing }], count: { settled: 2 } }
