name: A disruption is published and lifts the duty while trading goes on, and overlapping excuses count once
rules: ["Annex H", "Annex G §5", "§14(1)"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 15m }, ask: { price: 100.20, size: 15m } }
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.70, size: 10m }, ask: { price: 100.30, size: 10m } }
  - at: "10:00"
    as: OPS
    send: { type: disruption.set, active: true, reason: Network down }
    seenBy: MT1
    expect: [{ type: disruption, active: true }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: trade, seller: MM1 }]
  - at: "10:30"
    as: OPS
    send: { type: exceptional.set, active: true, reason: Extreme volatility }
    seenBy: MT1
    expect: [{ type: exceptional, active: true, participant: null }]
  - at: "11:00"
    as: OPS
    send: { type: disruption.set, active: false }
    seenBy: MT1
    expect: [{ type: disruption, active: false }]
  - { as: MM1, send: { type: duty.query }, expect: [{ type: duty.status, standing: excused, quotedSeconds: 3600 }] }
  - { at: "12:00", as: OPS, send: { type: exceptional.set, active: false, reason: Calm again } }
  # Two hours are excused: 18 000 × 6 / 8 = 13 500, which is 09:00 to 10:00 and 12:00 to 14:45.
  - { at: "14:44:59.999", as: MM2, send: { type: quote.suspend, instrument: DS1033 } }
  - { at: "14:45", as: MM1, send: { type: quote.suspend, instrument: DS1033 } }
  - at: "17:00"
    expect:
      - { type: duty, participant: MM1, quotedSeconds: 13500, requiredSeconds: 13500, met: true }
      - { type: duty, participant: MM2, quotedSeconds: 13499.999, requiredSeconds: 13500, met: false }
  # Only time in the open phase is excused: 18 000 × 7 / 8.
  - { at: "18:00", as: OPS, send: { type: disruption.set, active: true } }
  - { at: "2026-02-11 10:00", as: OPS, send: { type: disruption.set, active: false } }
  - { at: "17:00", expect: [{ type: duty, participant: MM1, requiredSeconds: 15750 }] }
