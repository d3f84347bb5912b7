name: The buyer may cancel a basket repo of more than four series, unpublished and at the seller's cost
rules: ["Annex R §5", "Annex O §8", "Annex P III"]
market: markets/groups.yaml
steps:
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MT1
    send: { type: cancel.allocation, trade: 1, reason: Too many series }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: PS1026, size: 2.5m }, { instrument: PS0527,
            size: 2.5m }, { instrument: PS0730, size: 2.5m }, { instrument: DS1033, size: 2.5m }] }
  - as: MT1
    send: { type: cancel.allocation, trade: 1, reason: Too many series }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 12.5m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  - as: MM1
    send: { type: repo.allocate, trade: 2, securities: [{ instrument: PS1026, size: 2.5m }, { instrument: PS0527,
            size: 2.5m }, { instrument: PS0730, size: 2.5m }, { instrument: DS1033, size: 2.5m }, { instrument: DS1034,
            size: 2.5m }] }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 12.5m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true } }
  - as: MM1
    send: { type: repo.allocate, trade: 3, securities: [{ instrument: PS1026, size: 2.5m }, { instrument: PS0527,
            size: 2.5m }, { instrument: PS0730, size: 2.5m }, { instrument: DS1033, size: 2.5m }, { instrument: DS1034,
            size: 2.5m }] }
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 12.5m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 4, accept: true } }
  - as: MM1
    send: { type: repo.allocate, trade: 4, securities: [{ instrument: PS1026, size: 2.5m }, { instrument: PS0527,
            size: 2.5m }, { instrument: PS0730, size: 2.5m }, { instrument: DS1033, size: 2.5m }, { instrument: DS1034,
            size: 2.5m }] }
  - as: MM1
    send: { type: cancel.allocation, trade: 2, reason: Too many series }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MT2
    send: { type: cancel.allocation, trade: 2, reason: Too many series }
    expect: [{ type: rejected, code: unknown-trade }]
  - as: MT1
    send: { type: cancel.allocation, trade: 2, reason: Too many series }
    expect:
      - { type: trade.cancelled, trade: 2, kind: over-allocated }
      - { type: fee.cancellation, participant: MM1, amount: 1000, covered: 1000 }
    count: { request: 0, fee.cancellation: 1 }
  - at: "17:10"
    as: MT1
    send: { type: cancel.allocation, trade: 3, reason: Too many series }
    seenBy: MT2
    count: { trade.cancelled: 0 }
  - as: MT1
    send: { type: cancel.allocation, trade: 3, reason: Too many series }
    expect: [{ type: rejected, code: unknown-trade }]
  - at: "17:10:00.001"
    as: MT1
    send: { type: cancel.allocation, trade: 4, reason: Too many series }
    expect: [{ type: rejected, code: too-late }]
