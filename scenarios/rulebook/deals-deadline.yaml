name: A deal lapses unless it is accepted within 120 seconds, and before its market closes
rules: ["§27b(4)"]
market: markets/one-bond.yaml
steps:
  - at: "08:29:59.999"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: wrong-phase }]
  - at: "08:54:59.999"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: wrong-phase }]
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
  - { as: MT2, send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - as: MT3
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - at: "10:01:59.999"
    as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, trade: 1, buyer: MT1 }]
    count: { request.ended: 1 }
  # Unlike a repo order, a repo deal is not concluded by silence.
  - at: "10:02"
    as: MM1
    send: { type: answer, request: 2, accept: true }
    expect:
      - { type: request.ended, request: 2, outcome: lapsed }
      - { type: request.ended, request: 3, outcome: lapsed }
      - { type: rejected, code: unknown-request }
    count: { trade: 0 }
  - at: "14:14"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-18 }
    count: { trade: 0 }
  - as: MT2
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-18 }
  - at: "14:14:59.999"
    as: MM1
    send: { type: answer, request: 4, accept: true }
    expect: [{ type: trade, settles: 2026-02-10 }]
  - at: "14:15"
    as: MM1
    send: { type: answer, request: 5, accept: true }
    expect: [{ type: request.ended, request: 5, outcome: lapsed }, { type: rejected, code: unknown-request }]
  - at: "16:45"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: wrong-phase }]
  - at: "16:59"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
  - { as: MT2, send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - at: "16:59:59.999"
    as: MM1
    send: { type: answer, request: 6, accept: true }
    expect: [{ type: trade, buyer: MT1 }]
  - at: "17:00"
    as: MM1
    send: { type: answer, request: 7, accept: true }
    expect: [{ type: request.ended, request: 7, outcome: lapsed }, { type: rejected, code: unknown-request }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: wrong-phase }]
