name: Opposite positions waive 80 % of the scan within a group, and 40 % of what is left between groups
rules: ["KDPW_CCP repos 4"]
market: markets/groups.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1034, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1034, side: sell, price: 100.00, size: 5m } }
  # Group C: long 10,180,800 × 3.5 % = 356,328, and short 5,075,350 × 3.5 % = 177,637.25.
  # Their sum, less 80 % × 2 × 177,637.25.
  - as: MT1
    send: { type: margin.query }
    expect: [{ type: margin, accounts: [{ scan: 249745.65, liquidity: 15256.15 }] }]
  # Group B: short 5,124,500 × 2 % = 102,490, against the 178,690.75 left long in C. Add it, less 40 % × 2 × 102,490.
  - { as: MM2, send: { type: offer, ref: c, instrument: PS0730, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS0730, side: sell, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: margin.query }
    expect: [{ type: margin, accounts: [{ scan: 270243.65, liquidity: 20380.65 }] }]
  # Now C's is the smaller: 249,745.65 + 204,980 − 40 % × 2 × 178,690.75.
  - { as: MM2, send: { type: offer, ref: d, instrument: PS0730, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: PS0730, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: margin.query }, expect: [{ type: margin, accounts: [{ scan: 311773.05 }] }] }
