# Annex A §6 of Treasury Circular 02-2010.
name: Each seller's tax is carried on with the bond, and the last holder pays it all from the coupon
rules: ["PH circular A6", "PH circular §5"]
date: 2010-05-07
market:
  profile: ph-2010
  settings: { calendar: { holidays: [2010-05-10] } }
  instruments:
    - { code: RDB13, isin: US0000000002, kind: fixed, coupon: 2.875, issueDate: 2010-04-29, maturity: 2013-04-29, issuePrice: 2.8 }
  participants:
    - { code: A, role: market-maker, holdings: { RDB13: 10k } }
    - { code: B, role: market-maker, taxRate: 20, holdings: { RDB13: 0 } }
    - { code: C, role: market-maker, taxRate: 10, holdings: { RDB13: 0 } }
    - { code: D, role: market-maker, holdings: { RDB13: 0 } }
steps:
  - { at: "10:00", as: A, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 2.8, size: 10k } }
  - { as: B, send: { type: order, instrument: RDB13, side: buy, price: 2.8, size: 10k } }
  - { at: "2010-06-07 10:00", as: B, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 2.825, size: 10k } }
  - as: C
    send: { type: order, instrument: RDB13, side: buy, price: 2.825, size: 10k }
    expect: [{ type: trade, cleanPrice: 100.1361942, settles: 2010-06-08 }]
  - { at: "10:30", expect: [{ type: earmarked, participant: B, ownTax: 4.31, carriedTax: 1.92, amount: 10038.54 }] }
  - { at: "2010-06-10 10:00", as: C, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 2.755, size: 10k } }
  - as: D
    send: { type: order, instrument: RDB13, side: buy, price: 2.755, size: 10k }
    expect: [{ type: trade, cleanPrice: 100.3286758, settles: 2010-06-11 }]
  - { at: "10:30", expect: [{ type: earmarked, participant: C, ownTax: 0.24, carriedTax: 6.23, amount: 10059.94 }] }
  - { restart: true }
  - at: "2010-10-29 10:30"
    # D has held it for 138 days, at 20 % of 287.50 a year.
    expect:
      - { type: income, participant: D, amount: 143.75 }
      - { type: tax, participant: D, bearer: holder, ownTax: 22.04, carriedTax: 6.47, adjustment: 0, amount: 28.51 }
      - { type: balance, participant: D, asset: USD, change: -28.51 }
    count: { tax: 1 }
  - as: D
    send: { type: holdings.query }
    expect: [{ type: holdings, lots: [{ instrument: RDB13, size: 10k, since: 2010-10-29, carriedTax: 0 }] }]
