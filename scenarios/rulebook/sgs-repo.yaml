name: A Singapore repo opens at the dirty price, and earns interest on 365 days
rules: ["SGS practice §6"]
date: 1998-06-29
market:
  profile: sgs
  instruments: [{ code: N04, isin: SG7CC1000004, kind: fixed, coupon: 5.125, maturity: 2004-11-15, referencePrice: 105.9 }]
steps:
  - at: "10:00"
    as: MM1
    send: &repo { type: repo.offer, ref: a, kind: classic, instrument: N04, side: sell, rate: 3.65, size: 25m, start: 1998-06-30, end: 1998-07-02 }
  - { as: MT1, send: { <<: *repo, type: repo.order, side: buy } }
  # 25m at 106.540625, and 0.01 % a day.
  - { at: "10:05", expect: [{ type: trade, amount: 26635156.25, endAmount: 26640483.28 }] }
