name: A buy-in goes ahead for an injured side that is suspended
rules: ["Annex I §12"]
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
  - { at: "2026-02-23 10:00", as: OPS, send: { type: participant.suspend, participant: MM2 } }
  - at: "2026-02-24 10:00"
    as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m }
  - { at: "11:00", expect: [{ type: leg.ended, outcome: bought-in }] }
