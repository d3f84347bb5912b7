name: A quote's bid must be below its ask, and for a bill above it
rules: ["§21(5)"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 100.01, size: 10m }, ask: { price: 100.00, size: 10m } }
    expect: [{ type: rejected, code: crossed-quote, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 100.00, size: 10m }, ask: { price: 100.00, size: 10m } }
    expect: [{ type: rejected, code: crossed-quote, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.99, size: 10m }, ask: { price: 100.00, size: 10m } }
    expect: [{ type: book, bids: [{ price: 99.99, size: 10m }], asks: [{ price: 100.00, size: 10m }] }]
  - as: MM1
    send: { type: quote, instrument: TB0826, bid: { price: 3.99, size: 10m }, ask: { price: 4.00, size: 10m } }
    expect: [{ type: rejected, code: crossed-quote, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: TB0826, bid: { price: 4.00, size: 10m }, ask: { price: 4.00, size: 10m } }
    expect: [{ type: rejected, code: crossed-quote, rule: "§21(5)" }]
  - as: MM1
    send: { type: quote, instrument: TB0826, bid: { price: 4.01, size: 10m }, ask: { price: 4.00, size: 10m } }
    expect: [{ type: book, bids: [{ price: 4.01, size: 10m }], asks: [{ price: 4.00, size: 10m }] }]
