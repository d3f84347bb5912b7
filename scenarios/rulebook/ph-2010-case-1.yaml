# Annex A §6 of Treasury Circular 02-2010. Its first case comes out only with four coupons a year, and the others with two.
name: A Philippine bond is quoted by yield, and the seller's tax comes off the amount before that is rounded
rules: ["PH circular A6"]
date: 2010-05-07
market:
  profile: ph-2010
  settings: { calendar: { holidays: [2010-05-10] } }
  instruments:
    - { code: RDB13, isin: US0000000002, kind: fixed, coupon: 2.875, couponsPerYear: 4, issueDate: 2010-04-29, maturity: 2013-04-29, issuePrice: 2.8 }
  participants:
    - { code: A, role: market-maker, holdings: { RDB13: 10k } }
    - { code: B, role: market-maker, holdings: { RDB13: 0 } }
steps:
  - { at: "10:00", as: A, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 2.8, size: 10k } }
  - as: B
    send: { type: order, instrument: RDB13, side: buy, price: 2.8, size: 10k }
    expect: [{ type: trade, price: 2.8, cleanPrice: 100.2125066, settles: 2010-05-11, provisional: true }]
  - at: "10:30"
    # The rounded parts would give 10,028.91.
    expect:
      - { type: earmarked, participant: A, ownTax: 1.92, carriedTax: 0, amount: 10028.92, uncovered: null }
      - { type: earmarked, participant: B, amount: 10028.92 }
  - at: "2010-05-11 10:30"
    expect:
      - { type: message, format: sese.025, participant: A, text: { contains: ["10028.92"] } }
      - { type: balance, participant: A, asset: USD, change: 10028.92 }
