name: A loss at the latest trade, fixing or operator's price is margined, and a gain earns nothing
rules: ["KDPW_CCP repos 4"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, fixing: true, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 89.80, size: 5m } }
  - { as: MT2, send: { type: order, instrument: OK0128, side: buy, price: 89.80, size: 5m } }
  # 9m to pay for bonds worth 8,980,000.
  - as: MT1
    send: { type: margin.query }
    expect: [{ type: margin, accounts: [{ scan: 89800, markToMarket: 20000, liquidity: 8980, total: 118780 }] }]
  - as: MM1
    send: { type: margin.query }
    expect: [{ type: margin, accounts: [{ scan: 89800, markToMarket: 0, liquidity: 8980, total: 98780 }] }]
  # A negotiated deal sets no price.
  - { as: MM2, send: { type: deal, counterparty: MT2, instrument: OK0128, side: sell, price: 89.00, size: 5m } }
  - { as: MT2, send: { type: answer, request: 1, accept: true } }
  - { as: MT1, send: { type: margin.query }, expect: [{ type: margin, accounts: [{ markToMarket: 20000 }] }] }
  - { as: OPS, send: { type: controls.set, instrument: OK0128, referencePrice: 90.50 } }
  - { as: MM1, send: { type: margin.query }, expect: [{ type: margin, accounts: [{ markToMarket: 50000 }] }] }
  - at: "16:00"
    as: MM2
    send: { type: quote, instrument: OK0128, bid: { price: 89.50, size: 10m }, ask: { price: 89.70, size: 10m } }
  - as: MM3
    send: { type: quote, instrument: OK0128, bid: { price: 89.50, size: 10m }, ask: { price: 89.70, size: 10m } }
  - at: "16:30"
    as: MT1
    send: { type: margin.query }
    expect: [{ type: fixing, price: 89.60 }, { type: margin, accounts: [{ markToMarket: 40000 }] }]
