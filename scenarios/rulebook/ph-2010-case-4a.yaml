# Annex A §6.2.1.2 of Treasury Circular 02-2010. The exempt seller is ours.
name: A sale without a balance is taxed at the top rate from the last coupon, and that is put right at the next
rules: ["PH circular A6"]
date: 2010-05-07
market:
  profile: ph-2010
  settings: { calendar: { holidays: [2010-05-10] } }
  instruments:
    - { code: RDB13, isin: US0000000002, kind: fixed, coupon: 2.875, issueDate: 2010-04-29, maturity: 2013-04-29, issuePrice: 2.8 }
  participants:
    - { code: EXEMPT, role: market-maker, taxRate: 0, holdings: { RDB13: 10k } }
    - { code: A, role: market-maker, taxRate: 10, holdings: { RDB13: 0 } }
    - { code: B, role: market-maker, taxRate: 0, holdings: { RDB13: 0 } }
steps:
  - { at: "10:00", as: EXEMPT, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 2.8, size: 10k } }
  - { as: A, send: { type: order, instrument: RDB13, side: buy, price: 2.8, size: 10k } }
  - { as: A, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 2.755, size: 10k } }
  - as: B
    send: { type: order, instrument: RDB13, side: buy, price: 2.755, size: 10k }
    expect: [{ type: trade, cleanPrice: 100.3389899 }]
  - at: "10:30"
    expect:
      - { type: earmarked, participant: EXEMPT, ownTax: 0, amount: 10030.73 }
      - { type: earmarked, participant: A, trade: 2, ownTax: 1.92, carriedTax: 0, uncovered: 10k, amount: 10041.57 }
  - at: "2010-10-29 10:30"
    # Only exempt holders have had it, so the state gets nothing.
    expect:
      - { type: tax, participant: A, adjustment: -1.92, amount: -1.92 }
      - { type: tax, participant: B, ownTax: 0, carriedTax: 1.92, amount: 1.92 }
