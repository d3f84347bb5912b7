name: A buy-in after a record date makes good the coupon
rules: ["KDPW_CCP repos 3.2", "Annex I §12"]
date: 2026-10-13
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { DS1033: 0 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-10-27 10:00"
    as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 102.00, size: 10m }
  # (1020.00 + 0.66 + 60.00) × 10000, less 10583600.00.
  - at: "11:00"
    expect: [{ type: leg.ended, trade: 1, leg: cash, outcome: bought-in, payer: MM1, amount: 223000.00 }]
