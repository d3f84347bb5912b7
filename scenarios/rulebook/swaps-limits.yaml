name: A swap is cleared only within a member's collateral and a client's binding limit, and ends when both sides ask
rules: ["KDPW_CCP OTC rules"]
market:
  instruments: []
  participants:
    - { code: MM1, role: market-maker, swapCollateral: 1000 }
    - { code: MM2, role: market-maker }
    - { code: MT1, role: market-taker, clearingMember: MM2 }
steps:
  - { as: OPS, send: { type: curve.set, curve: POLONIA, quotes: &zero { ON: 0, 1Y: 0 } } }
  - { as: OPS, send: { type: curve.set, curve: WIBOR1M, quotes: *zero } }
  - { as: OPS, send: { type: curve.set, curve: WIBOR3M, quotes: *zero } }
  - { at: "10:00" }
  - { as: MM1, send: { type: swap.submit, counterparty: MM2, side: pay, product: irs, index: WIBOR3M, notional: 10m, rate: 0, start: 2026-02-12, end: 2031-02-12 } }
  - as: MM2
    send: { type: swap.submit, counterparty: MM1, side: receive, product: irs, index: WIBOR3M, notional: 10m, rate: 0, start: 2026-02-12, end: 2031-02-12 }
    expect: [{ type: swap.status, swap: 1, participant: MM1, status: rejected, reason: over-limit }]
    count: { swap.reported: 0 }
  - as: MM1
    send: { type: swap.collateral, amount: 2m }
    expect: [{ type: balance, participant: MM1, change: -2000000 }, { type: swap.margin, limit: 2001000, required: 0 }]
  - { as: MT1, send: { type: swap.limit, client: MT1, limit: 1m }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM2, send: { type: swap.limit, client: MT1, limit: 1000, binding: true } }
  - { as: MM1, send: { type: swap.submit, counterparty: MT1, side: pay, product: irs, index: WIBOR3M, notional: 10m, rate: 0, start: 2026-02-12, end: 2031-02-12 } }
  - as: MT1
    send: { type: swap.submit, counterparty: MM1, side: receive, product: irs, index: WIBOR3M, notional: 10m, rate: 0, start: 2026-02-12, end: 2031-02-12 }
    expect: [{ type: swap.status, participant: MT1, member: MM2, reason: over-limit, message: { contains: limit of 1000.00 } }]
  - { as: MM2, send: { type: swap.limit, client: MT1, limit: 1000 } }
  - { as: MM1, send: { type: swap.submit, counterparty: MT1, side: pay, product: irs, index: WIBOR3M, notional: 10m, rate: 0, start: 2026-02-12, end: 2031-02-12 } }
  - as: MT1
    send: { type: swap.submit, counterparty: MM1, side: receive, product: irs, index: WIBOR3M, notional: 10m, rate: 0, start: 2026-02-12, end: 2031-02-12 }
    seenBy: MM2
    expect: [{ type: swap.status, swap: 3, participant: MT1, status: cleared, message: { contains: limit of 1000.00 } }]
  - { as: MM1, send: { type: swap.collateral, amount: -2m }, expect: [{ type: refused, field: amount }] }
  - { as: MM2, send: { type: swap.terminate, swap: 3 }, expect: [{ type: refused, field: swap }] }
  - { as: MM1, send: { type: swap.terminate, swap: 3 }, expect: [{ type: swap.status, status: cleared, terminatedBy: MM1 }] }
  - { at: "17:30", count: { swap.valuation: 2, swap.status: 0 } }
  - { as: MT1, send: { type: swap.terminate, swap: 3 } }
  - at: "2026-02-11 17:30"
    expect: [{ type: swap.status, status: terminated }, { type: report.status, participant: MM1, action: C, status: PACK }]
  - { at: "2026-02-12 17:30", count: { swap.valuation: 0 } }
