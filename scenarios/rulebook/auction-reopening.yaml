name: A reopened bond keeps its coupon and is sold with accrued interest, and an auction can end with no result
rules: ["SGS practice §5"]
market: markets/singapore.yaml
steps:
  - { at: "09:00", as: OPS, send: &announce { type: issue.announce, instrument: N30, size: 100m, settles: 2026-02-16 } }
  - { as: OPS, send: *announce }
  - { as: OPS, send: *announce }
  - { as: OPS, send: { <<: *announce, settles: 2026-02-15 }, expect: [{ type: refused, field: settles }] }
  - as: OPS
    send: { type: issue.announce, size: 1m, terms: { code: N30, isin: PL00TEST0001, kind: zero, maturity: 2030-01-01 } }
    expect: [{ type: refused, message: { contains: [already names] } }]
  - { as: MM1, send: { type: issue.bid, issue: 1, size: 10m, yield: 3.62 } }
  - { as: MM1, send: { type: issue.bid, issue: 2, size: 1m } }
  - { as: MM1, send: { type: issue.cancel, issue: 3 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: OPS, send: { type: issue.cancel, issue: 3, reason: Not needed }, expect: [{ type: issue.status, status: cancelled }] }
  - at: "12:00"
    # At a yield of its coupon it is worth 100 × 1.0181^(93/181), which is 99.996 and 0.93 of interest.
    expect:
      - { type: issue.status, issue: 1, status: allotted, coupon: 3.62, price: 99.996, terms: null }
      - { type: bid.status, allotted: 10m, amount: 10092600 }
      - { type: issue.status, issue: 2, status: cancelled }
      - { type: bid.status, issue: 2, status: unsuccessful }
    count: { instrument.listed: 0 }
