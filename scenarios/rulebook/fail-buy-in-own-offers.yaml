name: A buy-in passes over the late and the injured side's own offers
rules: ["KDPW_CCP repos 3.2", "Annex I §12"]
market: markets/short-sellers.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-24 10:00"
    as: MM1
    send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.10, size: 10m }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.20, size: 10m } }
  - { at: "11:00", expect: [{ type: buy-in.result, trade: 1, cost: null }], count: { trade: 0, leg.ended: 0 } }
  - at: "2026-02-25 10:00"
    as: MM1
    send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 100.10, size: 10m }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.20, size: 10m } }
  - { as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.50, size: 10m } }
  # (1005.00 + 20.55) × 10000, less 10180800.00.
  - at: "11:00"
    expect:
      - { type: buy-in, trade: 1, leg: cash, securities: [{ instrument: DS1033, size: 10m }] }
      - { type: trade, trade: 2, buyer: MM2, seller: MM3, price: 100.50, size: 10m, settles: 2026-02-27 }
      - { type: buy-in.result, trade: 1, cost: 10255500.00 }
      - { type: leg.ended, trade: 1, leg: cash, outcome: bought-in, payer: MM1, amount: 74700.00 }
    count: { trade: 1, expired: 0 }
