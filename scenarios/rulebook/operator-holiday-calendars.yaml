name: When the calendars are set apart, an added holiday stops settlement only if the operator says so
rules: ["Annex F(2)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  settings: { calendar: { settlementHolidays: [] } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 20m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-02-12 }]
  - at: "11:00"
    as: OPS
    send: { type: holiday.add, date: 2026-02-12 }
    expect: [{ type: holiday, settlement: false }]
    count: { instruction.moved: 0 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-02-12 }]
  - at: "2026-02-11 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 20m }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, trade: 3, settles: 2026-02-13 }]
  - at: "11:00"
    as: OPS
    send: { type: holiday.add, date: 2026-02-13, settlement: true }
    expect: [{ type: holiday, settlement: true }, { type: instruction.moved, settles: 2026-02-16 }]
  - { at: "23:00" }
  - at: "2026-02-12 10:30"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 20m }
    expect: [{ type: rejected, code: wrong-phase }]
    count: { settled: 4, phase: 0 }
  - { at: "2026-02-16 10:29:59.999", count: { settled: 0 } }
  - { at: "10:30", expect: [{ type: settled, trade: 3 }], count: { settled: 2 } }
