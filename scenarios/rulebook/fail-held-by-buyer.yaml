name: A buyer that holds a guaranteed instruction pays the penalty, and is in default when the extension ends
rules: ["KDPW_CCP repos 3.2", "KDPW_CCP repos 7"]
market: markets/short-sellers.yaml
steps:
  - { at: "10:00", as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "11:00", as: MM2, send: { type: instruction.hold, instruction: 1-cash-out } }
  - at: "2026-02-12 15:30"
    expect:
      - { type: settlement.overdue, trade: 1, participant: MM2, reason: held }
      - { type: fail, trade: 1, late: MM2, injured: MM3, stage: extension, until: 2026-02-23 }
    count: { settled: 0, default: 0 }
  - at: "2026-02-13 09:00"
    expect: [{ type: transfer, purpose: penalty, from: MM2, to: MM3, asset: PLN, amount: 101.81 }]
  - { at: "2026-02-23 15:29", count: { default: 0 } }
  - { at: "15:30", expect: [{ type: default, participant: MM2, cause: settlement }] }
  # The hold does not pass to the auction's winner.
  - at: "2026-02-24 11:00"
    expect: [{ type: settled, trade: 1, participant: MM3 }]
    count: { buy-in: 0 }
