name: A FRA is confirmed, cleared, margined and reported, and its cash over its life is its settlement and the interest
rules: ["KDPW_CCP OTC rules", "KDPW_CCP OTC cash"]
market:
  instruments: []
  participants: [{ code: MM1, role: market-maker }, { code: MM2, role: market-maker }, { code: MT1, role: market-taker }]
steps:
  # Nothing is discounted.
  - { as: OPS, send: { type: curve.set, curve: POLONIA, quotes: &zero { ON: 0, 1Y: 0 } } }
  - { as: OPS, send: { type: curve.set, curve: WIBOR1M, quotes: *zero } }
  - { as: OPS, send: { type: curve.set, curve: WIBOR3M, quotes: *zero } }
  - { as: OPS, send: { type: curve.set, curve: WIBOR6M, quotes: { 6M: 4 } }, expect: [{ type: swap.curves, currency: PLN }] }
  - at: "08:00"
    as: MM1
    send: { type: swap.submit, counterparty: MM2, side: pay, product: fra, index: WIBOR6M, notional: 10m, rate: 3.65, start: 2026-02-12, end: 2026-08-12 }
    seenBy: MM2
    expect: [{ type: swap.status, swap: 1, status: submitted, counterparty: MM1, side: receive }]
  - as: MM2
    send: { type: swap.submit, counterparty: MM1, side: receive, product: fra, index: WIBOR6M, notional: 10m, rate: 3.65, start: 2026-02-12, end: 2026-08-12 }
    expect: [{ type: swap.status, status: confirmed }, { type: swap.status, status: queued }]
  - at: "09:00"
    expect: [{ type: swap.status, participant: MM1, status: cleared }, { type: report.status, participant: MM1, action: N, status: PACK }]
    count: { swap.reported: 4, report.status: 4 }
  - { as: MT1, send: { type: swaps.query }, seenBy: MT1, expect: [{ type: swaps, swaps: [] }], count: { swap.status: 0 } }
  # 10m × (4 % − 3.65 %) × 181/365, over 1 + 4 % × 181/365.
  - at: "17:30"
    expect:
      - { type: swap.fixing, curve: WIBOR6M, date: 2026-02-10, rate: 4 }
      - { type: swap.valuation, participant: MM1, value: 17018.59 }
      - { type: swap.valuation, participant: MM2, value: -17018.59 }
      - { type: swap.margin, participant: MM1, cause: end-of-day }
      - { type: swap.statement, participant: MM1, variationMargin: -17018.59, interest: 0, margin: 0, due: -17018.59, payOn: 2026-02-11 }
      - { type: report.status, participant: MM2, action: V, status: PACK }
  - { as: OPS, send: { type: rate.fix, curve: WIBOR6M, rate: 5 }, expect: [{ type: refused, field: date }] }
  - { restart: true, count: { swap.valuation: 0, swap.statement: 0, swap.reported: 0 } }
  - at: "2026-02-11 08:45"
    expect:
      - { type: transfer, purpose: swaps, to: MM1, amount: 17018.59 }
      - { type: balance, participant: MM2, asset: PLN, change: -17018.59 }
  # One night at 3.65 % on the variation margin that MM1 holds.
  - { as: OPS, send: { type: rate.fix, curve: POLONIA, rate: 3.65 } }
  - at: "17:30"
    expect: [{ type: swap.statement, participant: MM1, variationMargin: 0, interest: 1.70, due: 1.70 }]
  - at: "2026-02-12 18:00"
    expect:
      - { type: swap.valuation, participant: MM1, value: 0, coupons: 17018.59 }
      - { type: swap.status, status: matured }
      - { type: swap.statement, participant: MM1, variationMargin: 17018.59, coupons: -17018.59, due: 0 }
      - { type: report.reconciled, participant: MM1, status: MACH }
