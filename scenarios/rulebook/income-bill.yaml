name: A bill pays its face value and no coupon
rules: ["KDPW settlement"]
date: 2026-08-07
market:
  instruments:
    - { code: TB0826, isin: PL0000900015, kind: bill, maturity: 2026-08-12, referencePrice: 4.00 }
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { TB0826: 10m, PLN: 0 } }
    - { code: MT1, role: market-taker }
steps:
  - at: "2026-08-12 10:30"
    expect:
      - { type: income, participant: MM1, kind: redemption, recordDate: 2026-08-10, size: 10m, amount: 10m }
      - { type: balance, participant: MM1, asset: PLN, balance: 10m }
    count: { income: 1 }
