name: A sale earmarks the oldest lots, and a fail or a cancellation frees them
rules: ["PH circular §5"]
date: 2010-05-07
market:
  profile: ph-2010
  settings: { calendar: { holidays: [2010-05-10] } }
  instruments:
    - { code: RDB13, isin: US0000000002, kind: fixed, coupon: 2.875, issueDate: 2010-04-29, maturity: 2013-04-29, issuePrice: 2.8 }
  participants:
    - { code: A, role: market-maker, holdings: { RDB13: 100k } }
    - { code: B, role: market-maker, taxRate: 10, holdings: { RDB13: 100k } }
    - { code: C, role: market-maker, holdings: { RDB13: 0 } }
steps:
  - { at: "10:00", as: A, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 2.8, size: 100k } }
  - { as: B, send: { type: order, instrument: RDB13, side: buy, price: 2.8, size: 100k } }
  - { at: "2010-06-07 10:00", as: B, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 2.8, size: 150k } }
  - { as: C, send: { type: order, instrument: RDB13, side: buy, price: 2.8, size: 150k } }
  - at: "10:30"
    # 10 % of 39 days on 100,000 and of 27 on 50,000, which also carries half of A's 19.17.
    expect: [{ type: earmarked, participant: B, ownTax: 41.93, carriedTax: 9.58 }]
  - as: B
    send: { type: holdings.query }
    expect:
      - type: holdings
        lots:
          - { size: 100k, since: 2010-04-29, carriedTax: 0, earmarkedFor: 2 }
          - { size: 50k, since: 2010-05-11, carriedTax: 9.58, earmarkedFor: 2 }
          - { size: 50k, since: 2010-05-11, carriedTax: 9.58, earmarkedFor: null }
  - { as: C, send: { type: instruction.hold, instruction: 2-cash-out } }
  - at: "2010-06-08 10:31"
    as: B
    send: { type: holdings.query }
    expect: &free [{ type: holdings, lots: [{ size: 100k, earmarkedFor: null }, { size: 100k, carriedTax: 19.17, earmarkedFor: null }] }]
  - { as: OPS, send: { type: disruption.set, active: true } }
  - { as: OPS, send: { type: trade.cancel, trade: 2, kind: disruption, reason: A test, override: true } }
  - { as: OPS, send: { type: disruption.set, active: false } }
  - { as: B, send: { type: offer, ref: b, instrument: RDB13, side: sell, price: 2.8, size: 10k } }
  - { as: C, send: { type: order, instrument: RDB13, side: buy, price: 2.8, size: 10k } }
  - { at: "11:01", expect: [{ type: earmarked, trade: 3, ownTax: 3.19, carriedTax: 0 }] }
  - { as: OPS, send: { type: trade.cancel, trade: 3, kind: error, reason: A test } }
  - { as: B, send: { type: holdings.query }, expect: *free }
