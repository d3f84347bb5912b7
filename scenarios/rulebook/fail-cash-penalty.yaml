name: A late seller pays a penalty for each business day that ends with the trade late, on the next one
rules: ["KDPW_CCP repos 3.2"]
market: markets/short-sellers.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-12 15:30"
    expect: [{ type: fail, trade: 1, leg: cash, late: MM1, injured: MM2, stage: extension, until: 2026-02-23 }]
  - { at: "2026-02-13 08:59:59.999", count: { transfer: 0 } }
  # 10180800.00 × 0.1 basis points = 101.808.
  - at: "09:00"
    expect:
      - { type: transfer, purpose: penalty, trade: 1, from: MM1, to: MM2, amount: 101.81 }
      - { type: balance, participant: MM2, asset: PLN, change: 101.81 }
    count: { transfer: 1 }
  # MM1 buys the bonds for Tuesday. The weekend costs nothing.
  - { at: "10:00", as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "2026-02-16 08:59", count: { transfer: 0 } }
  - { at: "09:00", expect: [{ type: transfer, amount: 101.81 }], count: { transfer: 1 } }
  - { at: "2026-02-17 09:00", expect: [{ type: transfer, amount: 101.81 }], count: { transfer: 1 } }
  - { at: "10:30", expect: [{ type: settled, trade: 1, participant: MM2 }] }
  - { at: "2026-02-25 15:30", count: { transfer: 0, fail: 0, buy-in: 0 } }
