name: A EUR bond is margined in PLN, at the previous day's rate until the end of the day
rules: ["KDPW_CCP repos 4", "KDPW_CCP collateral"]
market:
  instruments:
    - { code: EUR0136, isin: XS1346201889, kind: fixed, currency: EUR, coupon: 2.375, maturity: 2036-01-18,
        referencePrice: 100.00 }
steps:
  # 25 days' interest is 1.63 a bond.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: EUR0136, side: sell, price: 100.00, size: 10m } }
  - as: MT1
    send: { type: order, instrument: EUR0136, side: buy, price: 100.00, size: 10m }
    expect: [{ type: trade, amount: 10016300, currency: EUR }]
  - { as: OPS, send: { type: eur.rate, rate: 4.30 } }
  # At 4.22 that is PLN 42,268,786, of which 3.5 % and 0.1 %.
  - as: MT1
    send: { type: margin.query }
    expect: [{ type: margin, accounts: [{ scan: 1479407.51, markToMarket: 0, liquidity: 42268.79 }] }]
  # At 4.30, PLN 43,070,090.
  - at: "18:00"
    expect:
      - { type: margin, participant: MT1, cause: end-of-day, accounts: [{ scan: 1507453.15, liquidity: 43070.09 }] }
