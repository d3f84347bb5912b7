name: A closing leg that is delivered in the last batch of its extension costs only the penalties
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
  - at: "2026-02-12 15:30"
    expect: [{ type: fail, trade: 1, leg: closing, late: MM1, injured: MM2, stage: extension, until: 2026-02-23 }]
  # Days 0 to 4, at 10179730.68 × 0.1 basis points.
  - { at: "2026-02-19 09:00", expect: [{ type: transfer, purpose: penalty, amount: 101.80 }], count: { transfer: 5 } }
  # MM1 buys the bonds back for the 23rd, and its seller holds them until the last batch.
  - { at: "10:00", as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "11:00", as: MM3, send: { type: instruction.hold, instruction: 3-cash-in } }
  - { at: "2026-02-23 15:00", count: { transfer: 2, settled: 0 } }
  - { as: MM3, send: { type: instruction.release, instruction: 3-cash-in } }
  - at: "15:30"
    expect: [{ type: settled, trade: 1, participant: MM2, leg: closing }]
    count: { settled: 4, fail: 0 }
  - { at: "2026-03-05 15:30", count: { transfer: 0, buy-in: 0, leg.ended: 0 } }
