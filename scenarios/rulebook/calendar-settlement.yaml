name: With a calendar of its own, settlement skips a trading day and runs on a day without trading
rules: ["§17(1)", "Annex I §10(2)", "Annex I §10(3)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
  settings: { calendar: { holidays: [2026-02-13], settlementHolidays: [2026-02-11] } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  # Wednesday does not count towards T+2. Friday does.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, trade: 1, settles: 2026-02-13 }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-13, end: 2026-02-18 }
    expect: [{ type: accepted }]
  - at: "2026-02-11 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m }
    expect: [{ type: accepted }]
  - at: "2026-02-13 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase }]
    count: { settled: 0 }
  - { at: "10:30", expect: [{ type: settled, trade: 1, participant: MT1 }], count: { settled: 2 } }
