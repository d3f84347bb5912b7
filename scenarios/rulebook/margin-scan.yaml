name: The scan is each security's dirty value times its group's move
rules: ["KDPW_CCP repos 4"]
market: markets/groups.yaml
steps:
  # With interest to 12 February, each 10m is worth 10m + 10,000 × the accrued interest per bond.
  # Short: 10,007,500 × 0.5 % = 50,037.50.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: PS1026, side: sell, price: 100.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: PS1026, side: buy, price: 100.00, size: 10m } }
  - as: MT1
    send: { type: margin.query }
    expect: [{ type: margin, participant: MT1, cause: query, status: ok, accounts: [{ account: MT1, scan: 50037.50 }] }]
  # A: 10,270,200 × 1 % = 102,702.
  - { as: MM1, send: { type: offer, ref: b, instrument: PS0527, side: sell, price: 100.00, size: 10m } }
  - { as: MT2, send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 10m } }
  - { as: MT2, send: { type: margin.query }, expect: [{ type: margin, accounts: [{ scan: 102702 }] }] }
  # B: 10,249,000 × 2 % = 204,980.
  - { as: MM1, send: { type: offer, ref: c, instrument: PS0730, side: sell, price: 100.00, size: 10m } }
  - { as: MT3, send: { type: order, instrument: PS0730, side: buy, price: 100.00, size: 10m } }
  - { as: MT3, send: { type: margin.query }, expect: [{ type: margin, accounts: [{ scan: 204980 }] }] }
  # C: 10,180,800 × 3.5 % = 356,328.
  - { as: MM1, send: { type: offer, ref: d, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MT4, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { as: MT4, send: { type: margin.query }, expect: [{ type: margin, accounts: [{ scan: 356328 }] }] }
  # D: 10,321,100 × 6 % = 619,266. The seller has the sum of the five, and 0.1 % of 51,028,600.
  - { as: MM1, send: { type: offer, ref: e, instrument: WS0447, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: WS0447, side: buy, price: 100.00, size: 10m } }
  - as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, required: 1384342.10, accounts: [{ scan: 1333313.50, repoRate: 0, markToMarket: 0,
          liquidity: 51028.60, total: 1384342.10 }] }
