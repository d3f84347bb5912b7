name: A correction after settlement leaves the sides where the corrected terms would have
rules: ["Annex O §11"]
market: markets/one-bond.yaml
steps:
  - at: "09:30"
    as: MM1
    send: { type: repo.offer, ref: r1, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-10,
            end: 2026-02-11 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - { at: "10:30", count: { settled: 2 } }
  - at: "11:00"
    as: OPS
    send: { type: trade.correct, trade: 1, reason: Wrong data, end: 2026-02-10 }
    expect: [{ type: rejected, code: bad-dates }]
  - as: OPS
    send: { type: trade.correct, trade: 1, reason: Wrong data, amount: 10000000, endAmount: 10002000, end: 2026-02-12 }
    expect: [{ type: trade.corrected, trade: 1, end: 2026-02-12 }]
  # The buyer paid 10 177 500, and gets the difference back.
  - at: "13:00"
    seenBy: MT1
    expect: [{ type: balance, asset: PLN, change: 177500 }]
    count: { settlement.reversed: 1, settled: 1 }
  - { at: "2026-02-11 16:00", count: { settled: 0 } }
  - at: "2026-02-12 10:30"
    expect: [{ type: balance, participant: MT1, asset: PLN, change: 10002000, balance: 1000000000002000 }]
    count: { settled: 2 }
