name: A buy-in takes nothing until the book has all that is owed, and then takes the best offers
rules: ["KDPW_CCP repos 3.2", "Annex I §12"]
market: markets/short-sellers.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-24 10:00"
    as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 7.5m }
  - { at: "11:00", expect: [{ type: buy-in.result, trade: 1, cost: null }], count: { trade: 0, leg.ended: 0 } }
  - at: "2026-02-25 10:00"
    as: MM3
    send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.30, size: 10m }
  - { as: MM4, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 5m } }
  # (1001.00 + 20.55) × 5000 + (1003.00 + 20.55) × 5000, less 10180800.00.
  - at: "11:00"
    expect:
      - { type: trade, buyer: MM2, seller: MM4, price: 100.10, size: 5m, settles: 2026-02-27 }
      - { type: trade, buyer: MM2, seller: MM3, price: 100.30, size: 5m }
      - { type: buy-in.result, cost: 10225500.00 }
      - { type: leg.ended, trade: 1, outcome: bought-in, payer: MM1, amount: 44700.00 }
    count: { trade: 2 }
  - at: "2026-02-26 09:00"
    expect: [{ type: transfer, purpose: buy-in, from: MM1, to: MM2, asset: PLN, amount: 44700.00 }]
