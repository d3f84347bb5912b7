# The two amounts of §7.1 of the Singapore Government Securities Market's rules. The bonds that give them are invented.
name: Half a cent of interest is rounded up, and less is dropped
rules: ["SGS practice §7.1"]
date: 1998-03-12
market:
  profile: sgs
  settings: { sizes: { SGD: { lot: 10k, cash: 10k } } }
  instruments:
    - { code: LESS, isin: SG7CC1000004, kind: fixed, coupon: 3.5067, maturity: 2004-11-15, referencePrice: 100 }
    - { code: HALF, isin: SG0000000000, kind: fixed, coupon: 10.059, maturity: 2004-11-15, referencePrice: 100 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: LESS, side: sell, price: 100, size: 110k } }
  - as: MT1
    send: { type: order, instrument: LESS, side: buy, price: 100, size: 110k }
    # 118 days of 181 come to 1,257.3748.
    expect: [{ type: trade, amount: 111257.37 }]
  - { at: "1998-06-29 10:00", as: MM1, send: { type: offer, ref: b, instrument: HALF, side: sell, price: 100, size: 100k } }
  - as: MT1
    send: { type: order, instrument: HALF, side: buy, price: 100, size: 100k }
    # 46 days of 184 come to 1,257.3750.
    expect: [{ type: trade, amount: 101257.38 }]
