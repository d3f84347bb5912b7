name: A closing leg that is never delivered is compensated at the market value, if that is above the opening amount
rules: ["KDPW_CCP repos 3.2"]
date: 2026-02-06
market: markets/short-sellers.yaml
steps:
  # MM1 borrows the bonds and sells them on, so it has none to return. 10177500.00 × 4.00 % × 2 / 365 = 2230.68.
  - at: "10:00"
    as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-12 }
  - as: MM1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-10,
            end: 2026-02-12 }
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10177500.00, endAmount: 10179730.68 }]
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM3, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "2026-03-04 12:00", as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 102.00 } }
  - { at: "15:29", count: { leg.ended: 0 } }
  # (1020.00 + 21.37) × 10000 = 10413700.00, less 10179730.68.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: closing, outcome: compensated, payer: MM1, amount: 233969.32 }]
  - at: "2026-03-05 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 233969.32 }]
  - { at: "2026-03-06 15:30", count: { buy-in: 0, settlement.failed: 0, transfer: 0 } }
