name: A seller that holds a guaranteed instruction is late, pays the penalty and is bought in
rules: ["KDPW_CCP repos 3.2", "Annex I §12"]
market: markets/short-sellers.yaml
steps:
  - { at: "10:00", as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "11:00", as: MM3, send: { type: instruction.hold, instruction: 1-cash-in } }
  - at: "2026-02-12 15:30"
    expect:
      - { type: settlement.overdue, trade: 1, participant: MM3, reason: held }
      - { type: fail, trade: 1, late: MM3, injured: MM2, stage: extension, until: 2026-02-23 }
    count: { settled: 0 }
  - at: "2026-02-13 09:00"
    expect: [{ type: transfer, purpose: penalty, from: MM3, to: MM2, asset: PLN, amount: 101.81 }]
  - at: "2026-02-24 10:00"
    as: MM4
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m }
  # (1000.00 + 20.38) × 10000, less 10180800.00.
  - at: "11:00"
    expect: [{ type: leg.ended, trade: 1, leg: cash, outcome: bought-in, payer: MM3, amount: 23000.00 }]
    count: { default: 0 }
