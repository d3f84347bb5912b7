name: The clearing house novates bond trades from 09:00, and holds each for 30 minutes before it instructs
rules: ["Annex I §2", "Annex I §3"]
market: markets/one-bond.yaml
steps:
  - at: "08:30"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, trade: 1, clearedBy: ccp }]
    count: { cleared: 0 }
  - { at: "08:55", as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 20m } }
  - as: MT2
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, trade: 2, clearedBy: ccp }]
    count: { cleared: 0 }
  - { at: "08:59:59.999", count: { cleared: 0 } }
  - { at: "09:00", expect: [{ type: cleared, trade: 1, novated: true }, { type: cleared, trade: 2, novated: true }] }
  - { at: "09:29:59.999", count: { instruction: 0 } }
  - { at: "09:30", expect: [{ type: instruction, trade: 1, leg: opening, settles: 2026-02-11 }] }
  # A repo that opens today is instructed just in time for the 10:30 batch, and the next one just too late.
  - at: "09:59:59.999"
    as: MM3
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MT3
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - as: MM3
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: trade, trade: 3 }, { type: cleared, trade: 3, novated: true }]
  - at: "10:00:00.001"
    as: MT4
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - { as: MM3, send: { type: answer, request: 3, accept: true }, expect: [{ type: trade, trade: 4 }] }
  - { at: "10:30", expect: [{ type: settled, trade: 3, participant: MT3, leg: opening }], count: { settled: 2 } }
  - { at: "13:00", expect: [{ type: settled, trade: 4, participant: MT4, leg: opening }], count: { settled: 2 } }
