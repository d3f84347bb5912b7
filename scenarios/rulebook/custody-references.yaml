name: SWIFT references count each day's trades from 1, and a cancellation adds 500 to the day
rules: ["PR05/06"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-11 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m }
  # 11 February is day 42.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m }
    expect:
      - { type: message, format: MT541, trade: 2, text: { contains: [SEME//000001PLN0726042, NEWM] } }
      - { type: message, format: MT543, trade: 2, text: { contains: SEME//000001PLN0526042 } }
  - as: OPS
    send: { type: trade.cancel, trade: 2, kind: error, reason: Wrong side }
    expect: [{ type: message, text: { contains: [SEME//000001PLN0726542, CANC, PREV//000001PLN0726042] } }]
