name: Ordinary market making that looks like moving the price raises no alert
rules: ["§34(3)", "Annex S 2(1)(c)"]
market: markets/groups.yaml
steps:
  - at: "09:40"
    as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 200m }, ask: { price: 100.20, size: 200m } }
  - as: MM2
    send: { type: quote, instrument: DS1034, bid: { price: 99.80, size: 200m }, ask: { price: 100.20, size: 200m } }
  # Buying as well as bidding, selling another security, a repo, and somebody else selling.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.90, size: 5m } }
  - as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    count: { trade: 1, alert: 0 }
  - as: MM1
    send: { type: order, instrument: DS1034, side: sell, price: 99.80, size: 5m }
    count: { trade: 1, alert: 0 }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, count: { trade: 1, alert: 0 } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 5m }
    count: { trade: 1, alert: 0 }
  # The bid has traded, so it was meant.
  - as: MM1
    send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }
    count: { trade: 1, alert: 0 }
  # One side of a quote is taken, after the other moved the price.
  - at: "10:10"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.19, size: 10m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.19, size: 5m }
    expect: [{ type: trade, seller: MM1 }]
    count: { alert: 0 }
  - { as: MM1, send: { type: quote.suspend, instrument: DS1033 } }
  # A tighter quote improves the bid by 10 ticks and the ask by 6, which is a move of 4.
  - at: "10:20"
    as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.14, size: 10m } }
  - { as: MM3, send: { type: quote.suspend, instrument: DS1033 } }
  - as: MM3
    send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }
    count: { trade: 1, alert: 0 }
  # With 5 on the ask it is a move of 5.
  - at: "10:30"
    as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.15, size: 10m } }
  - { as: MM3, send: { type: quote.suspend, instrument: DS1033 } }
  - { as: MM3, send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }, count: { alert: 1 } }
  # The first bid in an empty book, and one in the institutional segment, move nothing.
  - { at: "10:40", as: MM1, send: { type: offer, ref: e, instrument: PS0730, side: buy, price: 99.90, size: 5m } }
  - { as: MM1, send: { type: deal, counterparty: MT1, instrument: PS0730, side: sell, price: 100.00, size: 30m } }
  - { as: MT1, send: { type: answer, request: 2, accept: true }, count: { trade: 1, alert: 0 } }
  - as: MM2
    send: { type: offer, ref: i, instrument: DS1033, side: buy, price: 99.80, size: 5m, segment: institutional }
  - as: MM1
    send: { type: offer, ref: i, instrument: DS1033, side: buy, price: 99.95, size: 5m, segment: institutional }
  - as: MM1
    send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }
    count: { trade: 1, alert: 0 }
