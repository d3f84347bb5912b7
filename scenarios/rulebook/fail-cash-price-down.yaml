name: A late seller gains no compensation from a fall in the price
rules: ["KDPW_CCP repos 3.2"]
market: markets/short-sellers.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "2026-03-04 12:00", as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 98.00 } }
  # (980.00 + 21.37) × 10000 is below 10180800.00.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: cash, outcome: compensated, amount: 0 }]
  # Only the last penalty is paid.
  - { at: "2026-03-05 09:00", expect: [{ type: transfer, purpose: penalty, amount: 101.81 }], count: { transfer: 1 } }
