name: The seller allocates within two hours and by 17:00, or the trade is cancelled unpublished
rules: ["Annex R §5"]
market: markets/groups.yaml
steps:
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  - at: "12:00"
    as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 10m }] }
    expect: [{ type: allocated, trade: 1 }]
    count: { trade.cancelled: 0 }
  - at: "12:00:00.001"
    as: MM1
    send: { type: repo.allocate, trade: 2, securities: [{ instrument: DS1033, size: 10m }] }
    expect: [{ type: trade.cancelled, trade: 2, kind: unallocated }, { type: rejected, code: unknown-trade }]
    count: { trade.cancelled: 1, fee.cancellation: 0 }
  - at: "16:30"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true } }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 4, accept: true } }
  - at: "17:00"
    as: MM1
    send: { type: repo.allocate, trade: 3, securities: [{ instrument: DS1033, size: 10m }] }
    expect: [{ type: allocated, trade: 3 }]
    count: { trade.cancelled: 0 }
  - { at: "17:00:00.001", seenBy: MT2, count: { trade.cancelled: 0 } }
  - as: OPS
    send: { type: trade.cancel, trade: 4, kind: error, reason: System fault }
    expect: [{ type: rejected, code: unknown-trade }]
  - at: "2026-02-11 10:30"
    expect: [{ type: settled, trade: 1 }, { type: settled, trade: 3 }]
    count: { settled: 4 }
