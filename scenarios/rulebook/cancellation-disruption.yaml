name: After a disruption the operator cancels by 18:30 unless it overrides that, publicly and free
rules: ["Annex O §9", "Annex P III"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 100m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - as: OPS
    send: { type: trade.cancel, trade: 1, kind: disruption, reason: System fault }
    expect: [{ type: rejected, code: not-permitted }]
  - { at: "10:05", as: OPS, send: { type: disruption.set, active: true } }
  - as: MM1
    send: { type: trade.cancel, trade: 1, kind: disruption, reason: System fault }
    expect: [{ type: rejected, code: not-permitted }]
  - { at: "10:10", as: OPS, send: { type: disruption.set, active: false } }
  - at: "18:30"
    as: OPS
    send: { type: trade.cancel, trade: 1, kind: disruption, reason: System fault }
    seenBy: MT2
    expect:
      - { type: trade.cancelled, trade: 1, kind: disruption, isin: PL0000115291, price: 100.00, tradeTime: "10:00",
          buyer: null, seller: null }
  - at: "18:30:00.001"
    as: OPS
    send: { type: trade.cancel, trade: 2, kind: disruption, reason: System fault }
    expect: [{ type: rejected, code: too-late }]
  - as: OPS
    send: { type: trade.cancel, trade: 2, kind: disruption, reason: System fault, override: true }
    expect: [{ type: trade.cancelled, trade: 2, kind: disruption }]
    count: { fee.cancellation: 0, instruction.withdrawn: 2 }
  - { at: "2026-02-12 10:30", count: { settled: 4 } }
  # The override lasts seven days, and undoes what has settled.
  - at: "2026-02-17 23:59:59.999"
    as: OPS
    send: { type: trade.cancel, trade: 3, kind: disruption, reason: System fault, override: true }
    expect: [{ type: trade.cancelled, trade: 3, kind: disruption }]
  - at: "2026-02-18 00:00"
    as: OPS
    send: { type: trade.cancel, trade: 4, kind: disruption, reason: System fault, override: true }
    expect: [{ type: rejected }]
  - at: "10:30"
    expect: [{ type: balance, participant: MT1, asset: PLN, change: 5090400.00 }]
    count: { settlement.reversed: 2 }
