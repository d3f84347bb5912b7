name: A WIBOR floater pays each period's own rate, to its holders three business days before
rules: ["KDPW settlement"]
date: 2026-05-19
market:
  instruments:
    - { code: WZ1126, isin: PL0000113130, kind: floating, maturity: 2026-11-25, referencePrice: 100.00,
        rates: { 2025-11-25: 4.16, 2026-05-25: 3.80 } }
  participants:
    - { code: MM1, role: market-maker, holdings: { WZ1126: 15m } }
    - { code: MT1, role: market-taker, holdings: { WZ1126: 0 } }
steps:
  # This settles on the 21st, a day after the record date.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: WZ1126, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: WZ1126, side: buy, price: 100.00, size: 5m } }
  # 1,000 × 4.16 % / 2 = 20.80 a bond.
  - at: "2026-05-25 10:30"
    expect: [{ type: income, participant: MM1, recordDate: 2026-05-20, size: 15m, amount: 312000 }]
    count: { income: 1 }
  # 1,000 × 3.80 % / 2 = 19.00.
  - at: "2026-11-25 10:30"
    seenBy: MT1
    expect:
      - { type: income, kind: coupon, recordDate: 2026-11-20, amount: 95000 }
      - { type: income, kind: redemption, amount: 5m }
