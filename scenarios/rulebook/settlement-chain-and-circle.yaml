name: Cover is checked on the whole batch, so a chain and a circle of deliveries settle
rules: ["Annex I §10(4)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
    - { code: TB0826, isin: PL0000900015, kind: bill, maturity: 2026-08-12, referencePrice: 4.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { DS1033: 10m, TB0826: 0 } }
    - { code: MM2, role: market-maker, holdings: { DS1033: 0, TB0826: 0, PLN: 0 } }
    - { code: MM3, role: market-maker, holdings: { DS1033: 0, TB0826: 0 } }
steps:
  # A chain, made in the wrong order: MM2 has neither bonds nor cash, and sells before it buys.
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM3, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  # A circle in bills, which are not netted, among three who hold none.
  - at: "2026-02-11 10:00"
    as: MM1
    send: { type: offer, ref: c, instrument: TB0826, side: sell, price: 4.00, size: 5m }
  - { as: MM2, send: { type: order, instrument: TB0826, side: buy, price: 4.00, size: 5m } }
  - { as: MM2, send: { type: offer, ref: d, instrument: TB0826, side: sell, price: 4.00, size: 5m } }
  - { as: MM3, send: { type: order, instrument: TB0826, side: buy, price: 4.00, size: 5m } }
  - { as: MM3, send: { type: offer, ref: e, instrument: TB0826, side: sell, price: 4.00, size: 5m } }
  - { as: MM1, send: { type: order, instrument: TB0826, side: buy, price: 4.00, size: 5m } }
  - at: "2026-02-12 10:30"
    expect: [{ type: balance, participant: MM3, asset: DS1033, balance: 10000000 }]
    count: { settled: 4, settlement.failed: 0 }
  - { at: "2026-02-13 10:30", count: { settled: 6, settlement.failed: 0 } }
