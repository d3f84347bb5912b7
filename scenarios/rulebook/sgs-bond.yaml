# The two examples of Appendix I 1.1 of the Singapore Government Securities Market's rules, on S$5m.
name: A Singapore bond trades ex-interest before its coupon, pays it, and accrues again
rules: ["SGS practice Appendix I"]
date: 1998-05-08
market:
  profile: sgs
  instruments:
    - { code: N04, isin: SG7CC1000004, kind: fixed, coupon: 5.125, maturity: 2004-11-15, referencePrice: 105.5 }
  participants: [{ code: MM1, role: market-maker }, { code: MT1, role: market-taker, holdings: { N04: 5m } }]
steps:
  - { at: "1998-05-11 10:00", as: MM1, send: { type: offer, ref: a, instrument: N04, side: sell, price: 105.32, size: 5m } }
  - as: MT1
    send: { type: order, instrument: N04, side: buy, price: 105.32, size: 5m }
    # 5,266,000 less 3 days of 181 of a coupon of 128,125.
    expect: [{ type: trade, time: "1998-05-11T10:00:00.000+08:00", settles: 1998-05-12, currency: SGD, amount: 5263876.38 }]
  # Only what it held before earns the coupon, which is not rounded for each bond.
  - at: "1998-05-15 17:00"
    expect: [{ type: income, participant: MT1, kind: coupon, size: 5m, amount: 128125.00 }]
  - { at: "1998-06-29 10:00", as: MM1, send: { type: offer, ref: b, instrument: N04, side: sell, price: 105.90, size: 5m } }
  - as: MT1
    send: { type: order, instrument: N04, side: buy, price: 105.90, size: 5m }
    # 46 days of 184, or 0.640625 for each 100.
    expect: [{ type: trade, settles: 1998-06-30, amount: 5327031.25 }]
