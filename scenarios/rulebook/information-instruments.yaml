name: Anyone can ask for each security's codes, standing, controls and accrued interest
rules: ["§18(3)", "§31(4)", "§32"]
market: markets/kinds.yaml
steps:
  # 60 × 110 / 365. It is redeemed on Tuesday 25 October 2033, so its record date is Friday the 21st.
  - at: "07:00"
    as: MT1
    send: { type: instrument.query, instrument: PL0000115291 }
    seenBy: MT1
    expect:
      - { type: instrument, instrument: DS1033, isin: PL0000115291, group: C, benchmark: true, fixing: true,
          baskets: [GC], status: trading, lastTradingDay: 2033-10-19, settles: 2026-02-12, accrued: 18.08,
          spreadTicks: 90, referencePrice: 100.00, collar: 5, breaker: 2.5, largest: 500m, haltSeconds: 300 }
    count: { instrument: 1 }
  # 37.50 × 263 / 365.
  - as: INV1
    send: { type: instrument.query, instrument: PS0527 }
    expect: [{ type: instrument, group: A, benchmark: false, fixing: false, baskets: [], accrued: 27.02 }]
  # 41.60 × 79 / (181 × 2).
  - as: MM1
    send: { type: instrument.query, instrument: WZ1126 }
    expect: [{ type: instrument, group: short, spreadTicks: null, accrued: 9.08 }]
  - { as: MM1, send: { type: instrument.query, instrument: EUR0136 }, expect: [{ type: instrument, largest: 100m }] }
  - { as: MOF, send: { type: instrument.query }, count: { instrument: 10 } }
  - { as: MT1, send: { type: instrument.query }, seenBy: MT2, count: { instrument: 0 } }
  - as: MT1
    send: { type: instrument.query, instrument: XX0000 }
    expect: [{ type: rejected, code: unknown-instrument }]
  - { as: OPS, send: { type: trading.halt, instrument: DS1033, until: "08:00" } }
  - { as: MT1, send: { type: instrument.query, instrument: DS1033 }, expect: [{ type: instrument, status: halted }] }
  # Over a weekend: 60 × 114 / 365.
  - at: "2026-02-12 10:00"
    as: MT1
    send: { type: instrument.query, instrument: DS1033 }
    expect: [{ type: instrument, status: trading, settles: 2026-02-16, accrued: 18.74 }]
  - at: "2026-08-06 10:00"
    as: MT1
    send: { type: instrument.query, instrument: TB0826 }
    expect: [{ type: instrument, status: trading, lastTradingDay: 2026-08-06, accrued: 0 }]
  - at: "2026-08-07 10:00"
    as: MT1
    send: { type: instrument.query, instrument: TB0826 }
    expect: [{ type: instrument, status: ended }]
