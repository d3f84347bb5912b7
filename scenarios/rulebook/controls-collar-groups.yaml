name: Each group has its own collar, and a price right on it passes
rules: ["§21a(4)", "Annex A"]
market: markets/groups.yaml
steps:
  # Group short: 1 %
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: short1, instrument: PS1026, side: sell, price: 101.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: short1, instrument: PS1026, side: sell, price: 101.00, size: 5m } }
  - as: MM1
    send: { type: offer, ref: short2, instrument: PS1026, side: buy, price: 98.99, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: short2, instrument: PS1026, side: buy, price: 99.00, size: 5m } }
  # Group A: 2 %
  - as: MM1
    send: { type: offer, ref: a1, instrument: PS0527, side: sell, price: 102.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: a1, instrument: PS0527, side: sell, price: 102.00, size: 5m } }
  - as: MM1
    send: { type: offer, ref: a2, instrument: PS0527, side: buy, price: 97.99, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: a2, instrument: PS0527, side: buy, price: 98.00, size: 5m } }
  # Group B: 3 %
  - as: MM1
    send: { type: offer, ref: b1, instrument: PS0730, side: sell, price: 103.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: b1, instrument: PS0730, side: sell, price: 103.00, size: 5m } }
  - as: MM1
    send: { type: offer, ref: b2, instrument: PS0730, side: buy, price: 96.99, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: b2, instrument: PS0730, side: buy, price: 97.00, size: 5m } }
  # Group C: 5 %
  - as: MM1
    send: { type: offer, ref: c1, instrument: DS1033, side: sell, price: 105.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: c1, instrument: DS1033, side: sell, price: 105.00, size: 5m } }
  - as: MM1
    send: { type: offer, ref: c2, instrument: DS1033, side: buy, price: 94.99, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: c2, instrument: DS1033, side: buy, price: 95.00, size: 5m } }
  # Group D: 7 %
  - as: MM1
    send: { type: offer, ref: d1, instrument: WS0447, side: sell, price: 107.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: d1, instrument: WS0447, side: sell, price: 107.00, size: 5m } }
  - as: MM1
    send: { type: offer, ref: d2, instrument: WS0447, side: buy, price: 92.99, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer, ref: d2, instrument: WS0447, side: buy, price: 93.00, size: 5m } }
