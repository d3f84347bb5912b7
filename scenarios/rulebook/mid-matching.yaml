name: Among mid-price offers whose limit admits the mid, the earliest trades first and the sender's own are skipped
rules: ["§24(1b)", "§25(5)"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.15, size: 10m } }
  # The mid is 100.025. a is first but asks too much, and d's lower limit buys it no priority.
  - at: "10:00"
    as: MM2
    send: { type: mid.offer, ref: a, instrument: DS1033, side: sell, price: 100.03, size: 30m }
  - { as: MM3, send: { type: mid.offer, ref: b, instrument: DS1033, side: sell, price: 100.02, size: 30m } }
  - { as: MM4, send: { type: mid.offer, ref: c, instrument: DS1033, side: sell, price: 100.02, size: 30m } }
  - { as: MM5, send: { type: mid.offer, ref: d, instrument: DS1033, side: sell, price: 99.00, size: 30m } }
  - as: MM6
    send: { type: mid.order, ref: x, instrument: DS1033, side: buy, price: 100.02, size: 30m }
    expect: [{ type: expired, ref: x, size: 30m, reason: unfilled }]
    count: { trade: 0 }
  # (1 000.25 + 18.08 accrued) × 30 000 bonds
  - as: MM3
    send: { type: mid.order, ref: y, instrument: DS1033, side: buy, price: 100.03, size: 90m }
    expect:
      - { type: trade, buyer: MM3, seller: MM4, price: 100.025, size: 30m, book: mid, settles: 2026-02-12,
          amount: 30549900.00 }
      - { type: trade, buyer: MM3, seller: MM5, price: 100.025, size: 30m }
      - { type: expired, ref: y, size: 30m, reason: unfilled }
    count: { trade: 2 }
  - as: MM6
    send: { type: mid.offer, ref: e, instrument: DS1033, side: buy, price: 100.03, size: 60m }
    expect: [{ type: trade, buyer: MM6, seller: MM3, price: 100.025, size: 30m }]
    count: { trade: 1, expired: 0 }
  # A cash order does not reach the mid-price book.
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 100.00, size: 30m }
    expect: [{ type: expired, participant: MT1, size: 30m, reason: unfilled }]
    count: { trade: 0 }
  # The mid moves to 100.03, inside the limits of both a and e.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.91, size: 10m }, ask: { price: 100.15, size: 10m } }
    count: { trade: 0 }
  - { at: "10:00:00.999", count: { trade: 0 } }
  - { at: "10:00:01", expect: [{ type: trade, buyer: MM6, seller: MM2, price: 100.03, size: 30m }] }
