name: A cash trade that cannot be bought in ends, and the seller pays what the bonds have gained at the latest price
rules: ["KDPW_CCP repos 3.2"]
market: markets/short-sellers.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-03-04 12:00"
    as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 101.00, size: 5m }
  - { as: MM4, send: { type: order, instrument: DS1033, side: buy, price: 101.00, size: 5m } }
  - { at: "15:29", count: { leg.ended: 0 } }
  # (1010.00 + 21.37) × 10000, less 10180800.00.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: cash, outcome: compensated, payer: MM1, amount: 132900.00 }]
  - at: "2026-03-05 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 132900.00 }]
  - { as: MM1, send: { type: positions.query }, expect: [{ type: positions, positions: [] }] }
