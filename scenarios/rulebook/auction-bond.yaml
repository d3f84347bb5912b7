name: An auction fills the lowest yields within the caps, at one yield, and the new bond trades and settles
rules: ["SGS practice §5"]
market: { profile: sgs }
steps:
  - at: "09:00"
    as: OPS
    send: { type: issue.announce, size: 100m, settles: 2026-02-16, terms: { code: N31, isin: SG0000000000, kind: fixed, maturity: 2031-02-16 } }
    seenBy: MT1
    expect: [{ type: issue.status, issue: 1, status: announced, offered: 100m, closes: "12:00", coupon: null }]
  - { as: MM1, send: { type: issue.bid, issue: 1, size: 1m } }
  - { as: MM1, send: { type: issue.bid, issue: 1, size: 1000 }, expect: [{ type: refused, field: size }] }
  - { as: MT1, send: { type: issue.bid, issue: 1, size: 2m } }
  - { as: MT2, send: { type: issue.bid, issue: 1, size: 2001000 }, expect: [{ type: refused, field: size }] }
  - { as: MT2, send: { type: issue.bid, issue: 1, size: 1500, yield: 3 }, expect: [{ type: refused, field: size }] }
  - { as: MT2, send: { type: issue.bid, issue: 1, size: 1m, yield: 3.005 }, expect: [{ type: refused, field: yield }] }
  - { as: MM1, send: { type: issue.bid, issue: 1, size: 40m, yield: 2.90 } }
  - { as: MT1, send: { type: issue.bid, issue: 1, size: 10m, yield: 2.95 } }
  - { as: MT2, send: { type: issue.bid, issue: 1, size: 20m, yield: 2.95 } }
  - { as: MM2, send: { type: issue.bid, issue: 1, size: 20m, yield: 3.10 } }
  - { as: MM3, send: { type: issue.bid, issue: 1, size: 25m, yield: 3.10 } }
  - { as: MM4, send: { type: issue.bid, issue: 1, size: 25m, yield: 3.10 } }
  - { as: MM4, send: { type: issue.bid, issue: 1, size: 5m, yield: 3.20 } }
  - { as: MM5, send: { type: issue.bid, issue: 1, size: 30m, yield: 2.50 } }
  - { as: MM5, send: { type: issue.withdraw, issue: 1, bid: 1 }, expect: [{ type: bid.status, status: withdrawn }] }
  - { restart: true }
  - at: "12:00"
    # 43m is left for the 70m at the cut-off. Ten coupons of 1.50 at 1.55 % a period are worth 99.540.
    expect:
      - { type: issue.status, status: allotted, bid: 148m, allotted: 100m, nonCompetitive: 3m, yield: 3.10, coupon: 3, price: 99.54 }
      - { type: instrument.listed, instrument: N31, terms: { coupon: 3, issueDate: 2026-02-16, issuePrice: 99.54 } }
      - { type: bid.status, participant: MM1, bid: 1, allotted: 1m, amount: 995400 }
      - { type: bid.status, participant: MM1, bid: 2, allotted: 29m }
      - { type: bid.status, participant: MT1, bid: 2, allotted: 10m }
      - { type: bid.status, participant: MT2, allotted: 15m }
      - { type: bid.status, participant: MM2, allotted: 12286000 }
      - { type: bid.status, participant: MM3, allotted: 15357000 }
      - { type: bid.status, participant: MM4, allotted: 15357000 }
      - { type: bid.status, participant: MM4, bid: 2, status: unsuccessful }
  - { as: MM5, send: { type: issue.bid, issue: 1, size: 1m, yield: 2 }, expect: [{ type: refused, field: issue }] }
  - { at: "2026-02-13 10:00", as: MM1, send: { type: offer, ref: a, instrument: N31, side: sell, price: 99.6, size: 5m } }
  - as: MT3
    send: { type: order, instrument: N31, side: buy, price: 99.6, size: 5m }
    expect: [{ type: trade, settles: 2026-02-16, amount: 4980000 }]
  - at: "2026-02-16 10:30"
    expect:
      - { type: balance, participant: MM1, asset: SGD, change: -995400 }
      - { type: balance, participant: MM1, asset: N31, change: 1m }
      - { type: bid.status, participant: MM1, status: settled, penalty: null }
      - { type: settled, participant: MT3 }
  - { at: "2026-08-17 10:30", expect: [{ type: income, participant: MM1, instrument: N31, size: 25m, amount: 375000 }] }
