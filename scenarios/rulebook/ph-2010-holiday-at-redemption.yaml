name: A trade that a holiday puts into the closed period still settles
rules: ["PH circular A5"]
date: 2026-04-22
market:
  profile: ph-2010
  instruments: [{ code: B, isin: US0000000002, kind: fixed, coupon: 3.6, maturity: 2026-04-29, referencePrice: 3.6 }]
  participants:
    - { code: A, role: market-maker, holdings: { B: 1m } }
    - { code: S, role: market-maker, holdings: { B: 0 } }
    - { code: C, role: market-maker, taxRate: 20, holdings: { B: 0 } }
steps:
  - { at: "10:00", as: A, send: { type: offer, ref: a, instrument: B, side: sell, price: 3.6, size: 1m } }
  - { as: C, send: { type: order, instrument: B, side: buy, price: 3.6, size: 1m } }
  - { at: "11:00", as: OPS, send: { type: holiday.add, date: 2026-04-27 } }
  - { at: "2026-04-23 10:30", count: { settled: 2 } }
  - { at: "2026-05-15 16:00", expect: [{ type: income, participant: C, kind: redemption }], count: { fail: 0 } }
