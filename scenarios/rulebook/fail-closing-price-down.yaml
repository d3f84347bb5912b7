name: A closing leg that is never delivered costs no compensation if the bonds are worth less than the opening amount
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
  - { at: "2026-03-04 12:00", as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 98.00 } }
  # (980.00 + 21.37) × 10000 = 10013700.00, so the opening amount counts. That is below the closing amount.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: closing, outcome: compensated, amount: 0 }]
  # Only the last penalty is paid.
  - { at: "2026-03-05 09:00", expect: [{ type: transfer, purpose: penalty, amount: 101.80 }], count: { transfer: 1 } }
