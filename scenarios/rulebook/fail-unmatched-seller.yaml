name: A guaranteed trade that the seller's custodian never matches is removed after five days, at the seller's cost
rules: ["PR03/06", "KDPW_CCP repos 3.2"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, custodian: { bic: CUSTPLPW, account: "11096", simulated: false } }
    - { code: MM2, role: market-maker }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-12 15:30"
    expect: [{ type: settlement.overdue, trade: 1, participant: MM1, reason: unmatched }]
  - { at: "2026-02-19 12:00", as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 101.00 } }
  - { at: "15:29", count: { leg.ended: 0, settled: 0 } }
  # The bonds are worth (1010.00 + 19.23) × 10000 = 10292300.00, against 10180800.00.
  - at: "15:30"
    expect:
      - { type: instruction.status, trade: 1, status: removed }
      - { type: leg.ended, trade: 1, leg: cash, payer: MM1, amount: 111500.00 }
  - at: "2026-02-20 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 111500.00 }]
  - { at: "2026-02-25 15:30", count: { buy-in: 0, default: 0, transfer: 0 } }
