name: Time in a halt earns nothing and shrinks the duty in proportion
rules: ["§14(1)", "Annex G §3", "§21c(4)"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 102.20, size: 10m }, ask: { price: 103.00, size: 10m } }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 102.60, size: 5m } }
  - at: "10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.60, size: 5m }
    expect: [{ type: halted }]
  # 18 000 × (28 800 − 300) / 28 800 = 17 812.5 seconds, which MM1 reaches at 14:01:52.5.
  - { at: "14:01:52.500", as: MM1, send: { type: quote.suspend, instrument: DS1033 } }
  - at: "17:00"
    expect:
      - { type: duty, participant: MM1, quotedSeconds: 17812.5, requiredSeconds: 17812.5, met: true }
      - { type: duty, participant: MM2, quotedSeconds: 0, requiredSeconds: 17812.5, met: false }
  # Only the part of a halt before the close is excused: 18 000 × (28 800 − 120) / 28 800.
  - at: "2026-02-11 09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.50, size: 10m }, ask: { price: 100.20, size: 10m } }
  - { at: "16:58", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: halted }]
  - { at: "17:00", expect: [{ type: duty, participant: MM1, quotedSeconds: 28680, requiredSeconds: 17925, met: true }] }
  - at: "2026-02-12 17:00"
    expect: [{ type: duty, participant: MM1, quotedSeconds: 0, requiredSeconds: 18000, met: false }]
