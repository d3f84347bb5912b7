name: A maturing bond leaves the ledger after its record date, and pays its last coupon and its face value
rules: ["KDPW settlement"]
date: 2027-05-20
market:
  instruments:
    - { code: PS0527, isin: PL0000114393, kind: fixed, coupon: 3.75, maturity: 2027-05-25, referencePrice: 100.00 }
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PS0527: 10m, PLN: 0 } }
    - { code: MT1, role: market-taker }
steps:
  # It matures on Tuesday the 25th, so the record date is Friday the 21st.
  - { at: "2027-05-21 15:30", count: { balance: 0 } }
  - at: "2027-05-22 00:00"
    expect: [{ type: balance, participant: MM1, asset: PS0527, balance: 0 }]
    count: { income: 0 }
  - at: "2027-05-25 10:30"
    expect:
      - { type: income, kind: coupon, recordDate: 2027-05-21, amount: 375000 }
      - { type: income, kind: redemption, size: 10m, amount: 10m }
      - { type: balance, participant: MM1, asset: PLN, balance: 10375000 }
    count: { income: 2 }
