name: A coupon goes to whoever holds the bond at the end of the record date, pledged or not
rules: ["KDPW settlement"]
date: 2026-05-19
market:
  instruments:
    - { code: PS0527, isin: PL0000114393, kind: fixed, coupon: 3.75, maturity: 2027-05-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PS0527: 30m } }
    - { code: MT1, role: market-taker, holdings: { PS0527: 0 } }
    - { code: MT2, role: market-taker, holdings: { PS0527: 0 } }
steps:
  # The record date is Thursday the 21st. MT1's purchase settles on it, and MT2's on the day after.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: PS0527, side: sell, price: 100.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: collateral.post, asset: PS0527, amount: 4m } }
  - at: "2026-05-20 10:00"
    as: MM1
    send: { type: offer, ref: b, instrument: PS0527, side: sell, price: 100.00, size: 5m }
  - { as: MT2, send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 5m } }
  - { at: "2026-05-25 10:29:59", count: { income: 0 } }
  # 37.50 a bond.
  - at: "10:30"
    expect:
      - { type: income, participant: MM1, kind: coupon, recordDate: 2026-05-21, size: 20m, amount: 750000,
          currency: PLN }
      - { type: income, participant: MT1, size: 10m, amount: 375000 }
    count: { income: 2 }
