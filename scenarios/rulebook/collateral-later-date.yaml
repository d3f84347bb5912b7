name: An instruction for a later date stays PEND until that day begins, and escapes today's cut-off
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, collateral: { PLN: 1m } }
    - { code: MT1, role: market-taker }
steps:
  - at: "15:00"
    as: MM1
    send: { type: collateral.post, ref: x, asset: EUR, amount: 100k, date: 2026-02-12 }
    expect: [{ type: collateral.status, ref: x, status: PEND }]
    count: { collateral.status: 1 }
  - at: "2026-02-11 23:59:59.999"
    as: MM1
    send: { type: margin.query }
    expect: [{ type: margin, limit: 1m }]
    count: { collateral.status: 0 }
  - at: "2026-02-12 00:00"
    expect: [{ type: collateral.status, ref: x, status: PENF }, { type: collateral.status, ref: x, status: SETL }]
  # One sent on Saturday is for Monday.
  - at: "2026-02-14 15:00"
    as: MM1
    send: { type: collateral.release, ref: y, asset: EUR, amount: 100k }
    expect: [{ type: collateral.status, ref: y, status: PEND }]
    count: { collateral.status: 1 }
  - { at: "2026-02-16 00:00", expect: [{ type: collateral.status, ref: y, status: SETL }] }
