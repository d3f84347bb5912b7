name: Only the operator sets the clock's speed, and a security's terms keep the previous close after a trade
rules: ["§10(1)", "§18(3)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: OPS, send: { type: clock.speed, speed: 60 }, expect: [{ type: clock.speed, speed: 60 }] }
  - { as: MT1, send: { type: clock.speed, speed: 0 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.40, size: 10m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.40, size: 5m } }
  - as: MT1
    send: { type: instrument.query }
    expect: [{ type: instrument, previousClose: 100.00, referencePrice: 100.40 }]
  - at: "2026-02-11 10:00"
    as: MT1
    send: { type: instrument.query }
    expect: [{ type: instrument, previousClose: 100.40 }]
