name: A bond joins the shorter group on the very day that it has that group's months left
rules: ["Annex A", "§21(5)", "§21a(4)"]
date: 2028-01-24
market: markets/groups.yaml
steps:
  # PS0730 has 30 months left on 25 January 2028: from B (60 ticks) to A (40).
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: PS0730, bid: { price: 99.70, size: 10m }, ask: { price: 100.30, size: 10m } }
    expect: [{ type: accepted }]
  - at: "2028-01-25 10:00"
    as: MM1
    send: { type: quote, instrument: PS0730, bid: { price: 99.70, size: 10m }, ask: { price: 100.11, size: 10m } }
    expect: [{ type: rejected, code: spread-too-wide, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: PS0730, bid: { price: 99.70, size: 10m }, ask: { price: 100.10, size: 10m } }
    expect: [{ type: accepted }]
  # WS0429 has 12 months left on 25 April: from A (a collar of 2 %) to short (1 %).
  - at: "2028-04-24 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: WS0429, side: sell, price: 102.00, size: 5m }
    expect: [{ type: accepted }]
  - at: "2028-04-25 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: WS0429, side: sell, price: 101.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: WS0429, side: sell, price: 101.00, size: 5m }
    expect: [{ type: accepted }]
  # DS1034 has 72 months left on 25 October: from C (90 ticks) to B (60).
  - at: "2028-10-24 10:00"
    as: MM1
    send: { type: quote, instrument: DS1034, bid: { price: 99.70, size: 10m }, ask: { price: 100.60, size: 10m } }
    expect: [{ type: accepted }]
  - at: "2028-10-25 10:00"
    as: MM1
    send: { type: quote, instrument: DS1034, bid: { price: 99.70, size: 10m }, ask: { price: 100.31, size: 10m } }
    expect: [{ type: rejected, code: spread-too-wide, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: DS1034, bid: { price: 99.70, size: 10m }, ask: { price: 100.30, size: 10m } }
    expect: [{ type: accepted }]
  # A step may move the clock by about three years at most.
  - { at: "2031-06-01 00:00" }
  - { at: "2034-01-01 00:00" }
  # WS0447 has 132 months left on 25 April 2036: from D (120 ticks) to C (90).
  - at: "2036-04-24 10:00"
    as: MM1
    send: { type: quote, instrument: WS0447, bid: { price: 99.70, size: 10m }, ask: { price: 100.90, size: 10m } }
    expect: [{ type: accepted }]
  - at: "2036-04-25 10:00"
    as: MM1
    send: { type: quote, instrument: WS0447, bid: { price: 99.70, size: 10m }, ask: { price: 100.61, size: 10m } }
    expect: [{ type: rejected, code: spread-too-wide, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: WS0447, bid: { price: 99.70, size: 10m }, ask: { price: 100.60, size: 10m } }
    expect: [{ type: accepted }]
