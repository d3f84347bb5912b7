name: The operator ends a breaker's halt, and recalibrates its threshold and length
rules: ["§21c(5)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 102.51, size: 10m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.51, size: 5m }
    expect: [{ type: halted, cause: breaker, until: "10:05" }]
  - at: "10:01"
    as: OPS
    send: { type: trading.resume, instrument: DS1033 }
    seenBy: MT2
    expect: [{ type: resumed, instrument: DS1033 }]
    count: { resumed: 1 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.51, size: 5m }
    count: { trade: 1, halted: 0 }
  - { at: "10:05", count: { resumed: 0 } }
  - as: OPS
    send: { type: controls.set, instrument: DS1033, breaker: 1, haltSeconds: 60, referencePrice: 100.00 }
    expect: [{ type: controls, referencePrice: 100.00, breaker: 1, haltSeconds: 60, collar: 5 }]
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 101.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 101.00, size: 5m }
    count: { trade: 1, halted: 0 }
  # 101.00 × 1.01 = 102.01.
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 102.02, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.02, size: 5m }
    expect: [{ type: halted, until: "10:06" }]
  - at: "10:05:59.999"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 104.00, size: 5m }
    expect: [{ type: rejected, code: halted }]
  - at: "10:06"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 104.00, size: 5m }
    expect: [{ type: resumed }]
  # The breaker's end does not end the operator's own halt.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 104.00, size: 5m }
    expect: [{ type: halted, until: "10:07" }]
  - { as: OPS, send: { type: trading.halt, instrument: DS1033, market: cash, until: "10:10" } }
  - at: "10:09:59.999"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 104.00, size: 5m }
    expect: [{ type: rejected, code: halted }]
    count: { resumed: 0 }
  - at: "10:10"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 104.00, size: 5m }
    count: { resumed: 1 }
