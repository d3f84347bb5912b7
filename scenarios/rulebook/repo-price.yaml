name: The repo price is fixed hourly from an outside price, else the mid, else the previous day's last price
rules: ["Annex R §9(3)"]
market: markets/one-bond.yaml
steps:
  - at: "08:30"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 100m,
            start: 2026-02-11, end: 2026-02-18 }
  - at: "09:10"
    as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 100.40, size: 10m }, ask: { price: 100.61, size: 10m } }
  - at: "09:59:59.999"
    as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: trade, book: repo, price: 100.00 }] }
  # The price is the one in force when the trade is concluded, not when it was asked for.
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - at: "10:00"
    as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: repo.price, price: 100.505, source: mid }, { type: trade, price: 100.505 }]
  - { at: "10:30", as: OPS, send: { type: repo.price, instrument: DS1033, price: 101.25 }, count: { repo.price: 0 } }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true }, expect: [{ type: trade, price: 100.505 }] }
  - at: "11:00"
    as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: repo.price, price: 101.25, source: outside }]
  - { as: MM1, send: { type: answer, request: 4, accept: true }, expect: [{ type: trade, price: 101.25 }] }
  # By noon the outside price is more than an hour old.
  - { at: "12:00", expect: [{ type: repo.price, price: 100.505, source: mid }] }
  # Today's trade does not count until tomorrow.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.61, size: 10m }
    expect: [{ type: trade, book: cash, price: 100.61 }]
  - { at: "13:00", expect: [{ type: repo.price, price: 100.00, source: close }] }
  - { at: "2026-02-11 08:29:59.999", count: { repo.price: 0 } }
  - { at: "08:30", expect: [{ type: repo.price, price: 100.61, source: close }] }
