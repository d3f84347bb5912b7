name: An indexed bond pays on its indexed face value, and is redeemed at no less than its face value
rules: ["KDPW settlement"]
date: 2026-08-20
market:
  instruments:
    - { code: IZ0826, isin: PL0000900015, kind: indexed, coupon: 2.00, maturity: 2026-08-25, referencePrice: 100.00,
        indexRatio: 1.10, indexRatios: { 2026-08-25: 1.10123, 2026-08-26: 1.20 } }
    - { code: IZ0926, isin: PL0000900023, kind: indexed, coupon: 2.00, maturity: 2026-09-25, referencePrice: 100.00,
        indexRatio: 0.98 }
  participants:
    - { code: MM1, role: market-maker, holdings: { IZ0826: 10m, IZ0926: 10m } }
    - { code: MT1, role: market-taker }
steps:
  # Both bonds are invented. 2 % of 1,101.23 rounds to 22.02 a bond.
  - at: "2026-08-25 10:30"
    expect:
      - { type: income, kind: coupon, recordDate: 2026-08-21, amount: 220200 }
      - { type: income, kind: redemption, amount: 11012300 }
  # 2 % of 980, but the whole 1,000.
  - at: "2026-09-25 10:30"
    expect: [{ type: income, kind: coupon, amount: 196000 }, { type: income, kind: redemption, amount: 10m }]
