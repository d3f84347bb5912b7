name: A coupon due on a Sunday is paid on Monday, in time for the first batch
rules: ["KDPW settlement"]
date: 2026-10-22
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, holdings: { DS1033: 75m, PLN: 0 } }
steps:
  # MT1 will owe 4.5m on Monday, which is exactly 75,000 coupons of 60.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 5m } }
  - { at: "2026-10-26 10:29:59", count: { income: 0 } }
  - at: "10:30"
    expect:
      - { type: income, participant: MT1, recordDate: 2026-10-22, size: 75m, amount: 4.5m }
      - { type: settled, participant: MT1 }
    count: { income: 1, settlement.failed: 0 }
