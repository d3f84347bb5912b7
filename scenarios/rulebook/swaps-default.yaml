name: A member that cannot pay is in default, its swaps pass to the strongest member, and its collateral bears the loss
rules: ["KDPW_CCP OTC cash"]
market:
  instruments: []
  participants:
    - { code: MM1, role: market-maker, swapCollateral: 1m }
    - { code: MM2, role: market-maker, swapCollateral: 1m, holdings: { PLN: 0 } }
    - { code: MM3, role: market-maker }
steps:
  - { as: OPS, send: { type: curve.set, curve: POLONIA, quotes: &zero { ON: 0, 1Y: 0 } } }
  - { as: OPS, send: { type: curve.set, curve: WIBOR1M, quotes: *zero } }
  - { as: OPS, send: { type: curve.set, curve: WIBOR3M, quotes: *zero } }
  - { as: OPS, send: { type: curve.set, curve: WIBOR6M, quotes: { 6M: 4 } } }
  - { at: "10:00" }
  - { as: MM1, send: { type: swap.submit, counterparty: MM2, side: pay, product: fra, index: WIBOR6M, notional: 10m, rate: 3.65, start: 2026-02-12, end: 2026-08-12 } }
  - as: MM2
    send: { type: swap.submit, counterparty: MM1, side: receive, product: fra, index: WIBOR6M, notional: 10m, rate: 3.65, start: 2026-02-12, end: 2026-08-12 }
  # MM2 owes the FRA's value: 10m × 0.35 % × 181/365, over 1 + 4 % × 181/365.
  - at: "2026-02-11 08:45"
    expect:
      - { type: transfer.ended, from: MM2, done: false }
      - { type: swap.status, participant: MM2, status: transferred }
      - { type: swap.status, participant: MM3, status: cleared, side: receive }
      - { type: swap.default, participant: MM1, defaulter: MM2, taker: MM3, fromFund: 0, uncovered: 0 }
  # The taker pays only later changes.
  - at: "17:30"
    expect: [{ type: swap.valuation, participant: MM3, value: -17018.59 }, { type: swap.statement, participant: MM3, variationMargin: 0 }]
  - as: MM2
    send: { type: swap.submit, counterparty: MM1, side: pay, product: irs, index: WIBOR3M, notional: 10m, rate: 0, start: 2026-02-12, end: 2031-02-12 }
    expect: [{ type: swap.status, swap: null, status: rejected, reason: not-eligible }, { type: refused }]
