name: An ample holding earns only on what has been added to it
rules: ["KDPW settlement"]
date: 2026-05-19
market:
  instruments:
    - { code: PS0527, isin: PL0000114393, kind: fixed, coupon: 3.75, maturity: 2027-05-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker }
    - { code: MT2, role: market-taker }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: PS0527, side: sell, price: 100.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 10m } }
  - at: "2026-05-25 10:30"
    expect: [{ type: income, participant: MT1, size: 10m, amount: 375000 }]
    count: { income: 1 }
