name: A cash trade settles in the first batch two business days later, over weekends and holidays
rules: ["Annex I §10(2)", "Annex I §10(4)", "Annex F(1)"]
date: 2026-04-01
market: markets/one-bond.yaml
steps:
  # Wednesday before Easter: Thursday is T+1 and Tuesday T+2. Interest accrues for 164 days, to 26.96 a bond.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-04-07, amount: 5134800.00 }]
  - { at: "2026-04-07 10:29:59.999", count: { settled: 0 } }
  - { at: "10:30", expect: [{ type: settled, trade: 1, participant: MT1, leg: cash }], count: { settled: 2 } }
  - { at: "16:00", count: { settled: 0 } }
  - at: "2026-12-23 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-12-29 }]
  - at: "2026-12-30 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2027-01-05 }]
  - at: "2027-01-04 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2027-01-07 }]
