name: A trade that can no longer be reversed, since its bond is redeemed, leaves the coupon with the buyer
rules: ["KDPW settlement"]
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
  - { at: "2026-04-23 16:00", as: OPS, send: { type: disruption.set, active: true } }
  - { as: OPS, send: { type: trade.cancel, trade: 1, kind: disruption, override: true, reason: An outage } }
  - { at: "2026-04-29 16:00", expect: [{ type: income, participant: C, amount: 18000 }], count: { transfer: 0 } }
