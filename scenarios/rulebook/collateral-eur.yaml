name: EUR is posted by 12:00 and released by 14:00, and counts at the previous day's rate until 18:00
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, collateral: { PLN: 1m } }
    - { code: MT1, role: market-taker }
steps:
  - { at: "09:00", as: OPS, send: { type: eur.rate, rate: 4.30 } }
  - at: "12:00"
    as: MM1
    send: { type: collateral.post, asset: EUR, amount: 150k }
    expect: [{ type: collateral.status, status: SETL }]
  - at: "12:00:00.001"
    as: MM1
    send: { type: collateral.post, asset: EUR, amount: 1k }
    expect: [{ type: collateral.status, status: CAND }]
    count: { collateral.status: 1, balance: 0 }
  - at: "14:00"
    as: MM1
    send: { type: collateral.release, asset: EUR, amount: 50k }
    expect: [{ type: collateral.status, status: SETL }]
  - at: "14:00:00.001"
    as: MM1
    send: { type: collateral.release, asset: EUR, amount: 1k }
    expect: [{ type: collateral.status, status: CAND }]
    count: { collateral.status: 1, balance: 0 }
  # 100,000 × 95 % × 4.22, and then × 4.30.
  - { at: "17:59:59.999", as: MM1, send: { type: margin.query }, expect: [{ type: margin, limit: 1400900 }] }
  - { at: "18:00", as: MM1, send: { type: margin.query }, expect: [{ type: margin, cause: query, limit: 1408500 }] }
