name: In each group the first trade beyond the threshold below the reference halts that security alone
rules: ["§21c(4)", "Annex A"]
market: markets/groups.yaml
steps:
  # Group short: 0.5 %. 99.50 is on the threshold, and 99.49 beyond it.
  - { at: "10:00", as: MM1, send: { type: offer, ref: short1, instrument: PS1026, side: buy, price: 99.50, size: 5m } }
  - { as: MM1, send: { type: offer, ref: short2, instrument: PS1026, side: buy, price: 99.49, size: 10m } }
  - { as: MM2, send: { type: offer, ref: short3, instrument: PS1026, side: buy, price: 99.49, size: 5m } }
  - as: MT1
    send: { type: order, instrument: PS1026, side: sell, price: 99.49, size: 20m }
    expect:
      - { type: trade, price: 99.50 }
      - { type: trade, price: 99.49, size: 10m }
      - { type: halted, instrument: PS1026 }
    count: { trade: 2, halted: 1, expired: 1 }
  # Group A: 1 %. 99.00 is on the threshold, and 98.99 beyond it.
  - { as: MM1, send: { type: offer, ref: a1, instrument: PS0527, side: buy, price: 99.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: a2, instrument: PS0527, side: buy, price: 98.99, size: 10m } }
  - { as: MM2, send: { type: offer, ref: a3, instrument: PS0527, side: buy, price: 98.99, size: 5m } }
  - as: MT1
    send: { type: order, instrument: PS0527, side: sell, price: 98.99, size: 20m }
    expect:
      - { type: trade, price: 99.00 }
      - { type: trade, price: 98.99, size: 10m }
      - { type: halted, instrument: PS0527 }
    count: { trade: 2, halted: 1, expired: 1 }
  # Group B: 1.5 %. 98.50 is on the threshold, and 98.49 beyond it.
  - { as: MM1, send: { type: offer, ref: b1, instrument: PS0730, side: buy, price: 98.50, size: 5m } }
  - { as: MM1, send: { type: offer, ref: b2, instrument: PS0730, side: buy, price: 98.49, size: 10m } }
  - { as: MM2, send: { type: offer, ref: b3, instrument: PS0730, side: buy, price: 98.49, size: 5m } }
  - as: MT1
    send: { type: order, instrument: PS0730, side: sell, price: 98.49, size: 20m }
    expect:
      - { type: trade, price: 98.50 }
      - { type: trade, price: 98.49, size: 10m }
      - { type: halted, instrument: PS0730 }
    count: { trade: 2, halted: 1, expired: 1 }
  # Group C: 2.5 %. 97.50 is on the threshold, and 97.49 beyond it.
  - { as: MM1, send: { type: offer, ref: c1, instrument: DS1033, side: buy, price: 97.50, size: 5m } }
  - { as: MM1, send: { type: offer, ref: c2, instrument: DS1033, side: buy, price: 97.49, size: 10m } }
  - { as: MM2, send: { type: offer, ref: c3, instrument: DS1033, side: buy, price: 97.49, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 97.49, size: 20m }
    expect:
      - { type: trade, price: 97.50 }
      - { type: trade, price: 97.49, size: 10m }
      - { type: halted, instrument: DS1033 }
    count: { trade: 2, halted: 1, expired: 1 }
  # Group D: 3.5 %. 96.50 is on the threshold, and 96.49 beyond it.
  - { as: MM1, send: { type: offer, ref: d1, instrument: WS0447, side: buy, price: 96.50, size: 5m } }
  - { as: MM1, send: { type: offer, ref: d2, instrument: WS0447, side: buy, price: 96.49, size: 10m } }
  - { as: MM2, send: { type: offer, ref: d3, instrument: WS0447, side: buy, price: 96.49, size: 5m } }
  - as: MT1
    send: { type: order, instrument: WS0447, side: sell, price: 96.49, size: 20m }
    expect:
      - { type: trade, price: 96.50 }
      - { type: trade, price: 96.49, size: 10m }
      - { type: halted, instrument: WS0447 }
    count: { trade: 2, halted: 1, expired: 1 }
