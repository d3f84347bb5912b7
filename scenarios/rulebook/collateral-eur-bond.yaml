name: A EUR bond loses a further 5 %, and has no cut-off
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: EUR0136, isin: XS1346201889, kind: fixed, currency: EUR, coupon: 2.375, maturity: 2036-01-18,
        referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, collateral: { PLN: 1m } }
    - { code: MT1, role: market-taker }
steps:
  - at: "15:00"
    as: MM1
    send: { type: collateral.post, asset: EUR0136, amount: 1m }
    expect: [{ type: collateral.status, status: SETL }]
  # 1m + 1,001,500 × 94 % × 95 % × 4.22.
  - { as: MM1, send: { type: margin.query }, expect: [{ type: margin, limit: 4774112.69 }] }
