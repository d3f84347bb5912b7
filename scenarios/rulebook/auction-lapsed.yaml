name: An allotment lapses if a holiday takes away the coupon that it was priced with
rules: ["SGS practice §5"]
date: 2026-05-08
market: markets/singapore.yaml
steps:
  - { at: "09:00", as: OPS, send: { type: issue.announce, size: 100m, instrument: N30 } }
  - { as: MM1, send: { type: issue.bid, issue: 1, size: 20m, yield: 3.6 } }
  - { as: OPS, send: { type: participant.suspend, participant: MM2, reason: A test } }
  - { as: MM2, send: { type: issue.bid, issue: 1, size: 20m, yield: 3.6 }, expect: [{ type: refused, message: { contains: suspended } }] }
  - { at: "13:00", as: OPS, send: { type: holiday.add, date: 2026-05-13 } }
  - { at: "2026-05-11 12:00", expect: [{ type: bid.status, status: lapsed }], count: { transfer: 0 } }
