name: What the central bank holds over a record date earns for the borrower, unless that has failed to repay
rules: ["MAS facility"]
date: 2026-05-08
market:
  profile: sgs
  instruments:
    - { code: N26, isin: SG0000000000, kind: fixed, coupon: 3.62, maturity: 2026-05-15, referencePrice: 100 }
    - { code: N30, isin: SG7CC1000004, kind: fixed, coupon: 3.62, maturity: 2030-05-15, referencePrice: 100 }
  participants:
    - { code: MM1, role: market-maker, holdings: { N26: 10m, N30: 10m } }
    - { code: MM2, role: market-maker, holdings: { N30: 10m, SGD: 0 } }
steps:
  - { at: "17:00", as: MM1, send: { type: facility.request, instrument: N26, size: 10m } }
  - { as: MM1, send: { type: facility.request, instrument: N30, size: 10m } }
  - { as: MM2, send: { type: facility.request, instrument: N30, size: 10m } }
  # The record dates come forward to today.
  - { as: OPS, send: { type: holiday.add, date: 2026-05-13 } }
  - at: "2026-05-15 12:00"
    expect:
      - { type: facility.status, instrument: N26, status: repaid, message: { contains: redeemed } }
      - { type: income, participant: MM1, instrument: N26, kind: coupon, amount: 181000 }
      - { type: income, participant: MM1, instrument: N26, kind: redemption, amount: 10m }
      - { type: income, participant: MM1, instrument: N30, amount: 181000 }
  - { at: "2026-11-16 12:00", expect: [{ type: income, participant: MM1 }], count: { income: 1 } }
