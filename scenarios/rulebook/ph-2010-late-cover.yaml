name: The days for which a short seller is late are taxed once
rules: ["PH circular A6"]
date: 2026-02-10
market:
  profile: ph-2010
  instruments: [{ code: B, isin: US0000000002, kind: fixed, coupon: 3.6, maturity: 2030-04-29, referencePrice: 3.6 }]
  participants:
    - { code: A, role: market-maker, holdings: { B: 1m } }
    - { code: S, role: market-maker, holdings: { B: 0 } }
    - { code: C, role: market-maker, taxRate: 20, holdings: { B: 0 } }
steps:
  - { at: "10:00", as: S, send: { type: offer, ref: a, instrument: B, side: sell, price: 3.6, size: 1m } }
  - { as: C, send: { type: order, instrument: B, side: buy, price: 3.6, size: 1m } }
  - { at: "2026-02-19 10:00", as: A, send: { type: offer, ref: a, instrument: B, side: sell, price: 3.6, size: 1m } }
  - { as: S, send: { type: order, instrument: B, side: buy, price: 3.6, size: 1m } }
  # Everyone's rate is 20 %, so the tax on the coupon of 18,000 comes to 3,600.
  - { at: "2026-04-29 16:00", expect: [{ type: tax, participant: C, amount: 3600 }], count: { tax: 1 } }
