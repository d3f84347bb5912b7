name: Weekends are closed, and the hours follow Warsaw's clocks into and out of summer time
rules: ["§17(1)", "Annex E II", "Annex F(1)"]
date: 2026-03-27
market: markets/one-bond.yaml
steps:
  - { at: "09:00", expect: [{ type: phase, market: cash, phase: open, time: "2026-03-27T09:00:00.000+01:00" }] }
  - { at: "17:00", expect: [{ type: phase, market: cash, phase: closed }] }
  - at: "2026-03-28 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
    count: { phase: 0 }
  - at: "2026-03-29 10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m,
            start: 2026-03-30, end: 2026-03-31 }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex F(1)" }]
    count: { phase: 0 }
  - { at: "2026-03-30 08:29:59.999", count: { phase: 0 } }
  - { at: "08:30", expect: [{ type: phase, market: cash, phase: pre-market, time: "2026-03-30T08:30:00.000+02:00" }] }
  - { at: "17:00", expect: [{ type: phase, market: cash, phase: closed, time: "2026-03-30T17:00:00.000+02:00" }] }
  - at: "2026-10-23 17:00"
    expect: [{ type: phase, market: cash, phase: closed, time: "2026-10-23T17:00:00.000+02:00" }]
  - { at: "2026-10-26 08:29:59.999", count: { phase: 0 } }
  - { at: "08:30", expect: [{ type: phase, market: cash, phase: pre-market, time: "2026-10-26T08:30:00.000+01:00" }] }
