name: With no trade or fixing to measure from, the mean of the committee's prices decides a demand
rules: ["Annex O §6(1)", "Annex O §6(3)"]
market: markets/groups.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: o1, instrument: DS1033, side: sell, price: 101.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 101.00, size: 5m } }
  - { as: OPS, send: { type: committee.prices, trade: 1, prices: [99.00, 99.00] }, expect: [{ type: rejected }] }
  - { as: MT1, send: { type: cancel.request, trade: 1, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 1, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 1, reason: Off market }
    expect: [{ type: cancel.referred, trade: 1 }]
    count: { trade.cancelled: 0 }
  - { as: OPS, send: { type: committee.prices, trade: 1, prices: [100.00] }, expect: [{ type: rejected }] }
  - as: MT1
    send: { type: committee.prices, trade: 1, prices: [99.00, 99.00] }
    expect: [{ type: rejected, code: not-permitted }]
  # The mean is 100.1033…, so the price is off by less than 0.90.
  - as: OPS
    send: { type: committee.prices, trade: 1, prices: [100.10, 100.10, 100.11] }
    expect: [{ type: cancel.dismissed, trade: 1 }]
    count: { trade.cancelled: 0, fee.cancellation: 0 }
  - { as: OPS, send: { type: committee.prices, trade: 1, prices: [99.00, 99.00] }, expect: [{ type: rejected }] }
  - { as: MM1, send: { type: offer, ref: o2, instrument: DS1034, side: sell, price: 101.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1034, side: buy, price: 101.00, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 2, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 2, accept: false } }
  - { as: MT1, send: { type: cancel.demand, trade: 2, reason: Off market }, seenBy: MT2, count: { cancel.referred: 0 } }
  # The deadlines bind the demand, not the decision.
  - at: "17:30"
    as: OPS
    send: { type: committee.prices, trade: 2, prices: [100.00, 100.20] }
    expect:
      - { type: trade.cancelled, trade: 2, kind: unilateral }
      - { type: fee.cancellation, participant: MT1, amount: 1000, covered: 1000 }
    count: { fee.cancellation: 1 }
