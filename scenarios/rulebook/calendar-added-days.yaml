name: A day that the operator adds has neither trading nor settlement
rules: ["§17(1)", "Annex F(1)", "Annex I §10(2)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
  settings: { calendar: { holidays: [2026-02-11] } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-02-13 }]
  - { at: "23:00" }
  - at: "2026-02-11 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase }]
    count: { phase: 0 }
  - at: "2026-02-12 16:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: accepted }]
    count: { settled: 0 }
  - { at: "2026-02-13 10:30", count: { settled: 2 } }
