name: The injured side keeps the saving when a closing leg is bought in for less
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
  - at: "2026-02-24 10:00"
    as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 99.00, size: 10m }
  # (990.00 + 20.38) × 10000 is 75930.68 below the closing amount. MM2 pays only that lower cost.
  - at: "11:00"
    expect:
      - { type: buy-in, trade: 1, leg: closing, securities: [{ instrument: DS1033, size: 10m }] }
      - { type: trade, trade: 3, buyer: MM2, seller: MM3, price: 99.00, size: 10m, settles: 2026-02-26 }
      - { type: buy-in.result, trade: 1, cost: 10103800.00 }
      - { type: leg.ended, trade: 1, leg: closing, outcome: bought-in, amount: 0 }
  - { at: "2026-02-26 10:29", count: { transfer: 0 } }
  - { at: "10:30", expect: [{ type: balance, participant: MM2, asset: PLN, change: -10103800.00 }] }
