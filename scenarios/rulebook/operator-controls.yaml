name: A recalibrated collar or largest size holds at once and from then on, and resting offers stay
rules: ["§21a(3)", "§21b(2)"]
market: markets/groups.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: big, instrument: DS1033, side: sell, price: 102.00, size: 100m } }
  - as: OPS
    send: { type: controls.set, group: C, collar: 1, largest: 50m }
    expect: [{ type: controls, instrument: DS1033, collar: 1, largest: 50m, breaker: 2.5 }]
    count: { controls: 2, expired: 0 }
  - as: MM2
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 101.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar }]
  - as: MM2
    send: { type: offer, ref: a, instrument: DS1034, side: buy, price: 98.99, size: 5m }
    expect: [{ type: rejected, code: outside-collar }]
  - as: MM2
    send: { type: offer, ref: a, instrument: DS1034, side: sell, price: 101.00, size: 52.5m }
    expect: [{ type: rejected, code: above-maximum }]
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1034, side: sell, price: 101.00, size: 50m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1034, side: buy, price: 99.00, size: 5m } }
  - as: MM2
    send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 100.00, size: 52.5m }
    expect: [{ type: rejected, code: above-maximum }]
  - { as: MM2, send: { type: offer, ref: c, instrument: PS0730, side: sell, price: 103.00, size: 500m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.00, size: 100m }
    expect: [{ type: trade, price: 102.00, size: 100m }]
  # A new reference moves the collar: 108.90 to 111.10.
  - { as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 110.00 } }
  - as: MM2
    send: { type: offer, ref: d, instrument: DS1033, side: buy, price: 108.89, size: 5m }
    expect: [{ type: rejected, code: outside-collar }]
  - { as: MM2, send: { type: offer, ref: d, instrument: DS1033, side: buy, price: 108.90, size: 5m } }
  - { as: OPS, send: { type: controls.set, referencePrice: 110.00 }, expect: [{ type: rejected, code: bad-message }] }
  - { as: OPS, send: { type: controls.set, instrument: WS0447, collar: 10, largest: 600m }, count: { controls: 1 } }
  - at: "2026-02-11 10:00"
    as: MM2
    send: { type: offer, ref: a, instrument: WS0447, side: sell, price: 110.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar }]
  - as: MM2
    send: { type: offer, ref: a, instrument: WS0447, side: sell, price: 110.00, size: 602.5m }
    expect: [{ type: rejected, code: above-maximum }]
  - { as: MM2, send: { type: offer, ref: a, instrument: WS0447, side: sell, price: 110.00, size: 600m } }
  - as: MM2
    send: { type: offer, ref: b, instrument: DS1034, side: sell, price: 101.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar }]
