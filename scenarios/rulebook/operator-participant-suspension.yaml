name: A suspended participant loses its offers in every book and sends no new ones until it is resumed
rules: ["§36(7)", "§36(8)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.30, size: 5m } }
  - { as: MM1, send: { type: offer.suspend, offer: a } }
  - as: MM1
    send: { type: offer, ref: i, instrument: DS1033, side: sell, price: 100.30, size: 5m, segment: institutional }
  - { as: MM1, send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 99.00, size: 30m } }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.40, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: trade, trade: 1 }]
  - as: OPS
    send: { type: participant.suspend, participant: MM1, reason: Breach of the rules }
    expect:
      - { type: participant.status, participant: MM1, suspended: true }
      - { type: book, segment: null, bids: [], asks: [{ price: 100.40, size: 5m }] }
    count: { expired: 6 }
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: suspended }]
  - as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.40, size: 5m }
    expect: [{ type: rejected, code: suspended }]
  - as: MM1
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.40, size: 30m }
    expect: [{ type: rejected, code: suspended }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: suspended }]
  - as: MM1
    send: { type: deal, counterparty: MT1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: suspended }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected }]
    count: { request: 0 }
  # It can still ask questions, and cancel trades.
  - { as: MM1, send: { type: statistics.query, instrument: DS1033 }, expect: [{ type: statistics, trades: 1 }] }
  - { as: MM1, send: { type: cancel.request, trade: 1, reason: Wrong price } }
  - { as: MT1, send: { type: answer, request: 1, accept: true }, expect: [{ type: trade.cancelled, trade: 1 }] }
  - at: "2026-02-11 10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: suspended }]
  - as: OPS
    send: { type: participant.resume, participant: MM1 }
    seenBy: MM1
    expect: [{ type: participant.status, suspended: false }]
    count: { book: 0 }
  - { as: MM1, send: { type: quote.resume, instrument: DS1033 }, expect: [{ type: rejected, code: unknown-offer }] }
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - { as: OPS, send: { type: participant.suspend, participant: NOBODY }, expect: [{ type: rejected }] }
