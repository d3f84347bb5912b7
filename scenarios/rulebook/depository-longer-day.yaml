name: A trade made after 17:30 is accepted at the next 09:00, and still settles on T+2
rules: ["KDPW settlement", "KDPW_CCP repos 1"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: OPS, send: { type: hours.set, cash: { close: "18:30" } } }
  - at: "17:29:59.999"
    as: MM1
    send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }, count: { cleared: 1 } }
  - { at: "17:45", as: MM2, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - as: MT2
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 5m }
    expect: [{ type: trade, trade: 2, settles: 2026-02-12 }]
    count: { cleared: 0 }
  # Only the first is margined tonight.
  - { at: "18:00", count: { instruction: 2, margin: 2 } }
  - { at: "2026-02-11 08:59:59.999", count: { cleared: 0 } }
  - { at: "09:00", expect: [{ type: cleared, trade: 2, novated: true }] }
  - { at: "09:30", expect: [{ type: instruction, trade: 2, settles: 2026-02-12 }] }
  - { at: "2026-02-12 10:30", count: { settled: 4 } }
