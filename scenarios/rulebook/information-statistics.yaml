name: The statistics cover two hours, count deals only in the turnover, and leave cancelled trades out
rules: ["§31(2)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MT4
    send: { type: statistics.query, instrument: DS1033 }
    expect: [{ type: statistics, low: null, high: null, average: null, turnover: 0, trades: 0, last: [] }]
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { at: "10:30", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.40, size: 15m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.40, size: 15m } }
  - at: "10:40"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 103.00, size: 30m }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - { at: "10:50", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 101.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 101.00, size: 5m }
    expect: [{ type: trade, trade: 4 }]
  - as: MT4
    send: { type: statistics.query, instrument: DS1033 }
    expect: [{ type: statistics, high: 101.00, turnover: 55m, trades: 4 }]
  - { as: MT1, send: { type: cancel.request, trade: 4, reason: Wrong price } }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  # (100.00 × 5 + 100.40 × 15) / 20. The repo is no cash trade.
  - at: "11:59:59.999"
    as: MT4
    send: { type: statistics.query, instrument: DS1033 }
    seenBy: MT4
    expect: [{ type: statistics, low: 100.00, high: 100.40, average: 100.30, turnover: 50m, trades: 3 }]
  - at: "12:00:00.001"
    as: MT4
    send: { type: statistics.query, instrument: DS1033 }
    expect: [{ type: statistics, low: 100.40, average: 100.40, turnover: 45m, trades: 2 }]
  - at: "12:30:00.001"
    as: MT4
    send: { type: statistics.query, instrument: DS1033 }
    expect: [{ type: statistics, low: null, average: null, turnover: 30m, trades: 1 }]
  # Only the last five are listed, latest first.
  - { at: "13:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.50, size: 100m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.50, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.50, size: 7.5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.50, size: 10m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.50, size: 12.5m } }
  - { at: "13:01", as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.50, size: 15m } }
  - at: "16:00"
    as: MT4
    send: { type: statistics.query, instrument: DS1033 }
    expect:
      - { type: statistics, trades: 0, last: [{ time: "13:01", price: 100.50, size: 15m }, { size: 12.5m },
          { size: 10m }, { size: 7.5m }, { size: 5m }] }
  - at: "2026-02-11 09:00"
    as: MT4
    send: { type: statistics.query, instrument: DS1033 }
    expect: [{ type: statistics, trades: 0, last: [] }]
