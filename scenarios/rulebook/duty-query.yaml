name: Quoting from exactly the time that duty.query gives meets the duty, and a millisecond later does not
rules: ["§14(1)", "Annex G §3"]
market: markets/one-bond.yaml
steps:
  - at: "08:00"
    as: MM1
    send: { type: duty.query }
    expect: [{ type: duty.status, standing: closed, canComply: true, quoteBy: "12:00" }]
  - at: "09:00"
    as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - at: "10:30"
    as: MM3
    send: { type: duty.query }
    expect: [{ type: duty.status, standing: quoting, quotedSeconds: 5400, met: false, quoteBy: "13:30" }]
  - { as: MM3, send: { type: quote.suspend, instrument: DS1033 } }
  - { as: MM1, send: { type: duty.query, participant: MM3 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MT1, send: { type: duty.query }, expect: [{ type: rejected, code: not-permitted }] }
  - as: OPS
    send: { type: duty.query, participant: MM3 }
    expect: [{ type: duty.status, participant: MM3, standing: absent, quoteBy: "13:30" }]
  - at: "12:00"
    as: MM1
    send: { type: duty.query }
    expect: [{ type: duty.status, canComply: true, quoteBy: "12:00" }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - at: "12:00:00.001"
    as: MM2
    send: { type: duty.query }
    expect: [{ type: duty.status, canComply: false, quoteBy: null }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - { at: "13:30", as: MM3, send: { type: quote.resume, instrument: DS1033 } }
  - at: "17:00"
    expect:
      - { type: duty, participant: MM1, met: true }
      - { type: duty, participant: MM2, met: false }
      - { type: duty, participant: MM3, quotedSeconds: 18000, met: true }
  # A halt with a known end: 18 000 × 6 / 8 = 13 500 seconds, or 3 h 45 min before the close.
  - { at: "2026-02-11 10:00", as: OPS, send: { type: trading.halt, until: "12:00" } }
  - as: MM1
    send: { type: duty.query }
    expect: [{ type: duty.status, standing: excused, requiredSeconds: 13500, quoteBy: "13:15" }]
  - at: "13:15"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - at: "13:15:00.001"
    as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - { at: "17:00", expect: [{ type: duty, participant: MM1, met: true }, { type: duty, participant: MM2, met: false }] }
  # An excuse with no known end is taken to stop now. After 1 ms the duty is 17 999.999375 seconds, so all of 5 hours.
  - { at: "2026-02-12 09:00", as: OPS, send: { type: disruption.set, active: true } }
  - at: "09:00:00.001"
    as: MM1
    send: { type: duty.query }
    expect: [{ type: duty.status, standing: excused, quoteBy: "12:00" }]
  # After an hour it is 18 000 × 7 / 8.
  - at: "10:00"
    as: MM1
    send: { type: duty.query }
    expect: [{ type: duty.status, requiredSeconds: 15750, quoteBy: "12:37:30" }]
