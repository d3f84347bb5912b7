name: Only an admitted security trades, and its code and its ISIN name the same book
rules: ["§18(1)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: PL0000115291, side: sell, price: 100.00, size: 10m }
    expect: [{ type: book, instrument: DS1033 }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, instrument: DS1033 }]
  - as: MT1
    send: { type: order, instrument: DS1034, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: unknown-instrument, rule: "§18(1)" }]
  - as: MM1
    send: { type: repo.offer, ref: b, kind: classic, instrument: DS1034, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: unknown-instrument, rule: "§18(1)" }]
  - as: MM1
    send: { type: quote, instrument: PL0000116851, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 10m } }
    expect: [{ type: rejected, code: unknown-instrument, rule: "§18(1)" }]
