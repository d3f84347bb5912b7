name: A seller that delivers after the record date passes the coupon on
rules: ["KDPW_CCP repos 3.2"]
date: 2026-10-20
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  # It is due on the record date, Thursday 22 October.
  - { at: "11:00", as: MM1, send: { type: instruction.hold, instruction: 1-cash-in } }
  - { at: "2026-10-23 10:00", as: MM1, send: { type: instruction.release, instruction: 1-cash-in } }
  - { at: "10:30", count: { settled: 2 } }
  # 10,000 bonds at 60.00.
  - at: "2026-10-26 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MT1, amount: 600000.00 }]
    count: { transfer: 1 }
