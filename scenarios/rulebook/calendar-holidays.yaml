name: Nothing trades on a holiday, and the next business day is as usual
rules: ["§17(1)", "Annex F(1)"]
date: 2026-01-01
market: markets/one-bond.yaml
steps:
  # New Year
  - at: "2026-01-01 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2026-01-02 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2026-01-02T09:00:00.000+01:00" }]
  # Epiphany
  - at: "2026-01-06 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2026-01-07 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2026-01-07T09:00:00.000+01:00" }]
  # Good Friday
  - at: "2026-04-03 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  # Easter Monday
  - at: "2026-04-06 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2026-04-07 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2026-04-07T09:00:00.000+02:00" }]
  # 1 May
  - at: "2026-05-01 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2026-05-04 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2026-05-04T09:00:00.000+02:00" }]
  # Corpus Christi
  - at: "2026-06-04 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2026-06-05 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2026-06-05T09:00:00.000+02:00" }]
  # 11 November
  - at: "2026-11-11 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2026-11-12 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2026-11-12T09:00:00.000+01:00" }]
  # 24 and 25 December
  - at: "2026-12-24 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2026-12-25 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2026-12-28 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2026-12-28T09:00:00.000+01:00" }]
  # 31 December
  - at: "2026-12-31 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2027-01-04 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2027-01-04T09:00:00.000+01:00" }]
  # Easter moves: in 2027 it is on 28 March
  - at: "2027-03-26 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2027-03-29 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2027-03-30 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2027-03-30T09:00:00.000+02:00" }]
  # 3 May, at a weekend in 2026
  - at: "2027-05-03 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2027-05-04 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2027-05-04T09:00:00.000+02:00" }]
  # Corpus Christi, 60 days after Easter
  - at: "2027-05-27 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2027-05-28 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2027-05-28T09:00:00.000+02:00" }]
  # 1 November
  - at: "2027-11-01 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2027-11-02 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2027-11-02T09:00:00.000+01:00" }]
  # 15 August
  - at: "2028-08-15 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2028-08-16 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2028-08-16T09:00:00.000+02:00" }]
  # 26 December
  - at: "2028-12-26 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
  - at: "2028-12-27 10:00"
    expect: [{ type: phase, market: cash, phase: open, time: "2028-12-27T09:00:00.000+01:00" }]
