name: A flat member is not put in default by its buyer's default
rules: ["KDPW_CCP repos 7"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM3, role: market-maker }
    - { code: MM1, role: market-maker, holdings: { PLN: 0 } }
    - { code: MM2, role: market-maker, holdings: { PLN: 0 } }
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "2026-02-12 15:30", expect: [{ type: default, participant: MM1, cause: settlement }], count: { default: 1 } }
  - { at: "2026-02-13 10:30", count: { default: 0, settled: 4 } }
