name: A Singapore bill is quoted at a discount, and priced to three places
rules: ["SGS practice Appendix I"]
market:
  profile: sgs
  instruments: [{ code: BS26, isin: SG7CC1000004, kind: bill, maturity: 2026-05-13, referencePrice: 3.5 }]
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: BS26, side: sell, price: 3.5, size: 10m } }
  - as: MT1
    send: { type: order, instrument: BS26, side: buy, price: 3.5, size: 10m }
    # 100 less 3.5 for 91 days of 365 is 99.127, and the yield is 3.5 / 0.991274.
    expect: [{ type: trade, settles: 2026-02-11, amount: 9912700.00, yield: 3.5308 }]
