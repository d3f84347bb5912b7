name: Non-competitive bids share 40 % of a Polish bill, and a bidder without cash is late and pays for it
rules: ["SGS practice §5"]
market:
  settings: { auctions: { latePenalty: 100 } }
  instruments: [{ code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6, maturity: 2033-10-25, referencePrice: 100 }]
  participants:
    - { code: MM1, role: market-maker, holdings: { PLN: 0 } }
    - { code: MT1, role: market-taker }
    - { code: MT2, role: market-taker }
    - { code: MT3, role: market-taker }
steps:
  - at: "09:00"
    as: OPS
    send: { type: issue.announce, size: 2m, terms: { code: TB0826, isin: PL00TEST0001, kind: bill, maturity: 2026-08-13 } }
    expect: [{ type: issue.status, unit: 10k, settles: 2026-02-12 }]
  - { as: MT1, send: { type: issue.bid, issue: 1, size: 1m } }
  - { as: MT2, send: { type: issue.bid, issue: 1, size: 1m } }
  - { as: MT3, send: { type: issue.bid, issue: 1, size: 1m } }
  - { as: MM1, send: { type: issue.bid, issue: 1, size: 2m, yield: 3.20 } }
  - at: "12:00"
    # The caps leave three claims of 300,000 on 800,000, and 600,000 for the dealer. A bill of 182 days costs 9,840.80.
    expect:
      - { type: issue.status, allotted: 1.4m, nonCompetitive: 800k, yield: 3.2, price: 3.2 }
      - { type: bid.status, participant: MT1, allotted: 280k }
      - { type: bid.status, participant: MT2, allotted: 260k }
      - { type: bid.status, participant: MT3, allotted: 260k }
      - { type: bid.status, participant: MM1, allotted: 600k, amount: 590448.00 }
  - { at: "2026-02-11 10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100, size: 5m } }
  - { at: "2026-02-12 09:00", expect: [{ type: bid.status, participant: MM1, status: late }] }
  - at: "2026-02-13 10:31"
    expect:
      - { type: transfer, from: MM1, amount: 590548.00 }
      - { type: bid.status, participant: MM1, status: settled, penalty: 100 }
