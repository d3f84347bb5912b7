name: Liquidity margin is 0.1 % of a net position, and 0.5 % more of the part above PLN 500m
rules: ["KDPW_CCP repos 4"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 500m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 500m } }
  - { as: MT1, send: { type: margin.query }, expect: [{ type: margin, accounts: [{ liquidity: 450000 }] }] }
  # 0.1 % × 540m + 0.5 % × 40m.
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 100m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 100m } }
  - as: MM1
    send: { type: margin.query }
    expect: [{ type: margin, accounts: [{ scan: 5.4m, liquidity: 740000, total: 6.14m }] }]
