name: A quote that gives up its show takes a new time, even if it shrinks to what it showed
rules: ["§21(6)", "§24(4)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.95, size: 30m, show: 5m }, ask: { price: 100.05, size: 10m } }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.95, size: 10m } }
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.95, size: 5m }, ask: { price: 100.05, size: 10m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.95, size: 10m }
    expect: [{ type: trade, buyer: MM2, size: 10m }]
