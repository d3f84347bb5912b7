name: A deferral that is asked for in the extension puts off the compensation for a closing leg to day 21
rules: ["KDPW_CCP repos 3.2", "Annex I §12"]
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
  - at: "2026-02-13 10:00"
    as: MM2
    send: { type: fail.defer, trade: 1 }
    expect: [{ type: fail, trade: 1, stage: extension, deferralAsked: true }]
  - at: "2026-03-04 15:30"
    expect: [{ type: fail, trade: 1, leg: closing, late: MM1, injured: MM2, stage: deferral, until: 2026-03-13 }]
    count: { buy-in: 7, leg.ended: 0 }
  - { at: "2026-03-13 15:29", count: { buy-in: 7, leg.ended: 0 } }
  # (1000.00 + 22.85) × 10000, less 10179730.68.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: closing, outcome: compensated, payer: MM1, amount: 48769.32 }]
  - at: "2026-03-16 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 48769.32 }]
