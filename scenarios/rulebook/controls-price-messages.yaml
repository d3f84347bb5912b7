name: A rejected price is told its limits, or the nearest prices that would do
rules: ["§21a(4)", "§21(5)", "Annex G §3"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.105, size: 5m }
    expect: [{ type: rejected, code: off-tick, rule: "Annex G §3", message: { contains: 100.10 or 100.11 } }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 105.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar, message: { contains: ["5.00 %", 95.00 to 105.00] } }]
  - as: MM1
    send: { type: offer, ref: a, instrument: TB0826, side: sell, price: 5.01, size: 5m }
    expect: [{ type: rejected, code: outside-collar, message: { contains: [1.00 points, 3.00 to 5.00] } }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 100.01, size: 5m }, ask: { price: 100.00, size: 5m } }
    expect: [{ type: rejected, code: crossed-quote, message: { contains: must be below } }]
  - as: MM1
    send: { type: quote, instrument: TB0826, bid: { price: 3.99, size: 5m }, ask: { price: 4.00, size: 5m } }
    expect: [{ type: rejected, code: crossed-quote, message: { contains: must be above } }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.50, size: 5m }, ask: { price: 100.41, size: 5m } }
    expect: [{ type: rejected, code: spread-too-wide, message: { contains: [91 ticks, group C, within 90] } }]
