name: A market maker has no duty on its home holiday, and the issuer's agent never has one
rules: ["§14(1)", "Annex F(4)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, homeHolidays: [2026-02-11] }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker, issuerAgent: true }
steps:
  - at: "17:00"
    expect:
      - { type: duty, participant: MM1, requiredSeconds: 18000, met: false }
      - { type: duty, participant: MM3, requiredSeconds: 0, met: true }
  # It may still quote, and earns nothing by it.
  - at: "2026-02-11 09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - at: "12:00"
    as: MM1
    send: { type: duty.query }
    expect: [{ type: duty.status, standing: excused, requiredSeconds: 0, canComply: true }]
  - at: "17:00"
    expect:
      - { type: duty, participant: MM1, quotedSeconds: 0, requiredSeconds: 0, met: true }
      - { type: duty, participant: MM2, requiredSeconds: 18000, met: false }
      - { type: duty, participant: MM3, requiredSeconds: 0, met: true }
  - { at: "2026-02-12 17:00", expect: [{ type: duty, participant: MM1, requiredSeconds: 18000, met: false }] }
