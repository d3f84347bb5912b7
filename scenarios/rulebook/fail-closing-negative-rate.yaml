name: At a negative rate, the opening amount is a floor under the compensation for a closing leg
rules: ["KDPW_CCP repos 3.2"]
date: 2026-02-06
market: markets/short-sellers.yaml
steps:
  # MM1 borrows the bonds and sells them on, so it has none to return. 10177500.00 × -0.50 % × 2 / 365 = -278.84.
  - at: "10:00"
    as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: -0.50, size: 10m,
            start: 2026-02-10, end: 2026-02-12 }
  - as: MM1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: -0.50, size: 10m, start: 2026-02-10,
            end: 2026-02-12 }
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10177500.00, endAmount: 10177221.16 }]
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM3, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "2026-03-04 12:00", as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 98.00 } }
  # The market value is only 10013700.00, so 10177500.00 less 10177221.16.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: closing, outcome: compensated, payer: MM1, amount: 278.84 }]
  - at: "2026-03-05 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 278.84 }]
