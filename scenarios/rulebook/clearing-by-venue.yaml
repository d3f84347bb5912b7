name: The venue clears bills and buy/sell-backs itself, without novation, at 10:00, 12:30, 15:00 and 17:30
rules: ["Annex I §2", "Annex I §4", "Annex I §5"]
market: markets/kinds.yaml
steps:
  - at: "09:30"
    as: MM1
    send: { type: repo.offer, ref: a, kind: buy-sell-back, instrument: DS1033, side: sell, rate: 4.00, size: 50m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 5m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, trade: 1, clearedBy: venue }]
    count: { cleared: 0 }
  - at: "09:30:00.001"
    as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 5m,
            start: 2026-02-10, end: 2026-02-11 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  # Trades 3 and 4 do not settle today, so they wait for the last run.
  - as: MM2
    send: { type: repo.offer, ref: b, kind: buy-sell-back, instrument: DS1033, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-12 }
  - as: MT2
    send: { type: repo.order, kind: buy-sell-back, instrument: DS1033, side: buy, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-12 }
  - { as: MM2, send: { type: answer, request: 3, accept: true } }
  - { as: MM2, send: { type: offer, ref: c, instrument: TB0826, side: sell, price: 4.00, size: 5m } }
  - as: MT2
    send: { type: order, instrument: TB0826, side: buy, price: 4.00, size: 5m }
    expect: [{ type: trade, trade: 4, clearedBy: venue }]
  - { at: "09:59:59.999", count: { cleared: 0, instruction: 0 } }
  - at: "10:00"
    expect:
      - { type: cleared, trade: 1, novated: false }
      - { type: instruction, trade: 1, leg: opening, deliverer: MM1, receiver: MT1 }
    count: { cleared: 1 }
  - { at: "10:30", expect: [{ type: settled, trade: 1, participant: MT1, leg: opening }], count: { settled: 2 } }
  # A classic repo of bills is the venue's too.
  - at: "12:00"
    as: MM1
    send: { type: repo.offer, ref: d, kind: classic, instrument: TB0826, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: TB0826, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - { as: MM1, send: { type: answer, request: 4, accept: true }, expect: [{ type: trade, trade: 5, clearedBy: venue }] }
  - at: "12:00:00.001"
    as: MT1
    send: { type: repo.order, kind: classic, instrument: TB0826, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - { as: MM1, send: { type: answer, request: 5, accept: true } }
  - { at: "12:29:59.999", count: { cleared: 0 } }
  - at: "12:30"
    expect: [{ type: cleared, trade: 2, novated: false }, { type: cleared, trade: 5, novated: false }]
    count: { cleared: 2 }
  - { at: "14:59:59.999", count: { cleared: 0, settled: 4 } }
  - { at: "15:00", expect: [{ type: cleared, trade: 6, novated: false }], count: { cleared: 1 } }
  - { at: "17:29:59.999", count: { cleared: 0, settled: 2 } }
  - at: "17:30"
    expect: [{ type: cleared, trade: 3, novated: false }, { type: cleared, trade: 4, novated: false }]
    count: { cleared: 2 }
