name: A reversed trade gives back what was paid, and leaves its buyer no tax
rules: ["PH circular §5"]
date: 2026-02-10
market:
  profile: ph-2010
  instruments: [{ code: B, isin: US0000000002, kind: fixed, coupon: 3.6, maturity: 2030-04-29, referencePrice: 3.6 }]
  participants:
    - { code: A, role: market-maker, holdings: { B: 1m } }
    - { code: S, role: market-maker, holdings: { B: 0 } }
    - { code: C, role: market-maker, taxRate: 20, holdings: { B: 0 } }
steps:
  - { at: "10:00", as: A, send: { type: offer, ref: a, instrument: B, side: sell, price: 3.6, size: 1m } }
  - { as: C, send: { type: order, instrument: B, side: buy, price: 3.6, size: 1m } }
  - { at: "2026-02-16 09:00", as: OPS, send: { type: disruption.set, active: true } }
  - { as: OPS, send: { type: trade.cancel, trade: 1, kind: disruption, override: true, reason: An outage } }
  # 20 % of 102 days' interest came off the amount.
  - { at: "10:30", expect: [{ type: settlement.reversed, participant: A }] }
  - { at: "2026-04-29 16:00", expect: [{ type: tax, participant: A, carriedTax: 2040, amount: 3600 }], count: { tax: 1 } }
