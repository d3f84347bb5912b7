name: A bond last trades two business days before its last record date, and a bill four before maturity
rules: ["§19(3)"]
date: 2026-07-21
market: markets/kinds.yaml
steps:
  # DS0726 matures on Saturday 25 July. Its record date is Thursday the 23rd.
  - { at: "16:59", as: MM1, send: { type: offer, ref: a, instrument: DS0726, side: sell, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS0726, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-07-23 }]
  - at: "2026-07-22 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS0726, side: sell, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-eligible, rule: "§19(3)" }]
  - as: MT1
    send: { type: order, instrument: DS0726, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-eligible, rule: "§19(3)" }]
  - as: MM1
    send: { type: mid.offer, ref: a, instrument: DS0726, side: sell, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-eligible, rule: "§19(3)" }]
  # The bill matures on Wednesday 12 August.
  - at: "2026-08-06 16:59"
    as: MM1
    send: { type: offer, ref: a, instrument: TB0826, side: sell, price: 4.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: TB0826, side: buy, price: 4.00, size: 5m }
    expect: [{ type: trade, settles: 2026-08-10 }]
  - at: "2026-08-07 10:00"
    as: MM1
    send: { type: quote, instrument: TB0826, bid: { price: 4.10, size: 5m }, ask: { price: 4.00, size: 5m } }
    expect: [{ type: rejected, code: not-eligible, rule: "§19(3)" }]
  # WZ1126 matures on Wednesday 25 November. A WIBOR floater's record date is three business days earlier: the 20th.
  - at: "2026-11-18 16:59"
    as: MM1
    send: { type: offer, ref: a, instrument: WZ1126, side: sell, price: 100.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: WZ1126, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-11-20 }]
  - at: "2026-11-19 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: WZ1126, side: sell, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-eligible, rule: "§19(3)" }]
