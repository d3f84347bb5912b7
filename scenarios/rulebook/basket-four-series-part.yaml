name: The buyer may drop some series of an over-allocated basket, and only the rest is charged and settled
rules: ["Annex R §5", "Annex O §8"]
market: markets/groups.yaml
steps:
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 12.5m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: PS1026, size: 2.5m }, { instrument: PS0527,
            size: 2.5m }, { instrument: PS0730, size: 2.5m }, { instrument: DS1033, size: 2.5m }, { instrument: DS1034,
            size: 2.5m }] }
  - { at: "10:30", count: { instruction: 10 } }
  - as: MT1
    send: { type: cancel.allocation, trade: 1, reason: Too many series, instruments: [WS0447] }
    expect: [{ type: rejected }]
  # 2 500 bonds of each that is left, at 1 000 plus 24.78, 17.92, 14.93 accrued.
  - as: MT1
    send: { type: cancel.allocation, trade: 1, reason: Too many series, instruments: [PS1026, PS0527] }
    expect:
      - { type: trade.corrected, kind: over-allocated, size: 7.5m, amount: 7644075.00, endAmount: 7649938.95 }
      - { type: fee.cancellation, participant: MM1, amount: 1000, covered: 1000 }
    count: { trade.cancelled: 0 }
  - as: MT1
    send: { type: cancel.allocation, trade: 1, reason: Too many series, instruments: [PS0730] }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MT1, send: { type: fees.query }, expect: [{ type: fee.statement, repo: 21.99, cancellations: 0 }] }
  - { at: "19:00", expect: [{ type: daily.list, repo: [{ days: 7, turnover: 7.5m }] }] }
  - at: "2026-02-11 10:30"
    seenBy: MT1
    expect: [{ type: balance, asset: PLN, change: -7644075.00 }]
    count: { balance: 4 }
  - at: "2026-02-18 10:30"
    seenBy: MT1
    expect: [{ type: balance, asset: PLN, change: 7649938.95 }]
    count: { balance: 4 }
