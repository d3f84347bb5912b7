name: An odd lot is anonymous, can take an offer's last 2.5m, and can be refused in a halt
rules: ["§25(4)", "Annex C I.4"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 2.5m }
    expect: [{ type: expired, size: 2.5m, reason: unfilled }]
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 7.5m } }
  - { as: MT2, send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  - as: MT1
    send: { type: order, ref: x, instrument: DS1033, side: buy, price: 100.20, size: 2.5m }
    expect:
      - { type: request, anonymous: true, instrument: DS1033, side: buy, price: 100.10, size: 2.5m, ref: x, offer: a }
  - { as: MT1, send: { type: order, ref: y, instrument: DS1033, side: buy, price: 100.20, size: 2.5m } }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: trade, size: 2.5m }] }
  - { as: OPS, send: { type: trading.halt, instrument: DS1033 } }
  - { as: MM1, send: { type: answer, request: 2, accept: false }, expect: [{ type: request.ended, outcome: refused }] }
  # In EUR, 2.5m is an ordinary size.
  - { as: MM1, send: { type: offer, ref: b, instrument: EUR0136, side: sell, price: 100.10, size: 5m } }
  - as: MT1
    send: { type: order, instrument: EUR0136, side: buy, price: 100.10, size: 2.5m }
    count: { trade: 1, request: 0 }
