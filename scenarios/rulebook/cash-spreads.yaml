name: A quote on a benchmark may be as wide as its group allows and not a tick wider
rules: ["§21(5)", "Annex A", "Annex G §3"]
market: markets/groups.yaml
steps:
  # Group A: 40 ticks
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: PS0527, bid: { price: 99.80, size: 10m }, ask: { price: 100.21, size: 10m } }
    expect: [{ type: rejected, code: spread-too-wide, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: PS0527, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: accepted }]
  # Group B: 60 ticks
  - as: MM1
    send: { type: quote, instrument: PS0730, bid: { price: 99.80, size: 10m }, ask: { price: 100.41, size: 10m } }
    expect: [{ type: rejected, code: spread-too-wide, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: PS0730, bid: { price: 99.80, size: 10m }, ask: { price: 100.40, size: 10m } }
    expect: [{ type: accepted }]
  # Group C: 90 ticks
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.71, size: 10m } }
    expect: [{ type: rejected, code: spread-too-wide, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.70, size: 10m } }
    expect: [{ type: accepted }]
  # Group D: 120 ticks
  - as: MM1
    send: { type: quote, instrument: WS0447, bid: { price: 99.80, size: 10m }, ask: { price: 101.01, size: 10m } }
    expect: [{ type: rejected, code: spread-too-wide, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: WS0447, bid: { price: 99.80, size: 10m }, ask: { price: 101.00, size: 10m } }
    expect: [{ type: accepted }]
  # The short group has no limit, nor has a bond that is not a benchmark. Both quotes span the whole collar.
  - as: MM1
    send: { type: quote, instrument: PS1026, bid: { price: 99.00, size: 10m }, ask: { price: 101.00, size: 10m } }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: quote, instrument: WS0429, bid: { price: 97.00, size: 10m }, ask: { price: 103.00, size: 10m } }
    expect: [{ type: accepted }]
  # Two one-sided offers are not a quote.
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 98.00, size: 10m } }
  - as: MM2
    send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 102.00, size: 10m }
    expect: [{ type: accepted }]
