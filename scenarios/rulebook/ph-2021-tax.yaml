name: The state bears the tax on each holder's interest, so amounts and coupons are paid whole
rules: ["PH 2021 §6.3"]
market:
  profile: ph-2021
  instruments:
    - { code: RDB30, isin: US0000000002, kind: fixed, coupon: 2, maturity: 2030-05-11, referencePrice: 100 }
  participants:
    - { code: A, role: market-maker, holdings: { RDB30: 200k } }
    - { code: B, role: market-maker, taxRate: 10, holdings: { RDB30: 0 } }
steps:
  - { at: "10:00", as: A, send: { type: offer, ref: a, instrument: RDB30, side: sell, price: 100, size: 100k } }
  - as: B
    send: { type: order, instrument: RDB30, side: buy, price: 100, size: 100k }
    # Half of the period has passed.
    expect: [{ type: trade, amount: 100500, provisional: null }]
  - { at: "10:30", expect: [{ type: earmarked, participant: A, ownTax: 125, amount: 100500 }] }
  - { at: "2026-05-10 12:00" }
  - at: "2026-05-11 10:30"
    # 1,000 / 0.8 × 0.2 on what A has kept, and 500 / 0.9 × 0.1 for B.
    expect:
      - { type: income, participant: A, amount: 1000 }
      - { type: tax, participant: A, bearer: state, ownTax: 250.00, adjustment: 125, amount: 375 }
      - { type: tax, participant: B, bearer: state, amount: 55.56 }
    count: { balance: 2 }
