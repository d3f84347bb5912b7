# The bond and the dates of case 2 in Annex A of Treasury Circular 02-2010, without its tax.
name: A Philippine dollar bond accrues by 30E/360, and its amount is rounded once
rules: ["PH 2021 §9"]
date: 2010-06-07
market:
  profile: ph-2021
  instruments:
    - { code: RDB13, isin: US0000000002, kind: fixed, coupon: 2.875, issueDate: 2010-04-29, maturity: 2013-04-29, referencePrice: 100.1 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 100.136, size: 10k } }
  - as: MT1
    send: { type: order, instrument: RDB13, side: buy, price: 100.136, size: 10k }
    # 10,013.60 and 39 days of interest, 31.14583. Rounded for each bond, that would be 31.10.
    expect: [{ type: trade, time: "2010-06-07T10:00:00.000+08:00", settles: 2010-06-08, currency: USD, amount: 10044.75, yield: 2.8251 }]
  - at: "2010-06-08 16:00"
    expect: [{ type: settled, participant: MT1 }]
