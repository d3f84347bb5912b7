name: The operator pulls the offers of a participant, a security, a market or everyone, quotes and suspended ones too
rules: ["§21d(2)(c)"]
market: markets/groups.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - as: MM1
    send: { type: quote, instrument: PS0730, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.30, size: 20m, show: 5m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: PS0527, side: sell, price: 100.30, size: 5m } }
  - { as: MM2, send: { type: offer.suspend, offer: b } }
  - { as: MM3, send: { type: mid.offer, ref: m, instrument: WS0447, side: buy, price: 99.00, size: 30m } }
  - as: OPS
    send: { type: offers.pull, participant: MM1, instrument: DS1033, market: cash }
    expect:
      - { type: expired, participant: MM1, size: 10m, reason: operator }
      - { type: book, bids: [], asks: [{ price: 100.30, size: 5m }] }
    count: { expired: 2 }
  - { as: MM1, send: { type: quote.resume, instrument: DS1033 }, expect: [{ type: rejected, code: unknown-offer }] }
  - as: OPS
    send: { type: offers.pull, market: repo }
    expect: [{ type: expired, ref: r, reason: operator }, { type: repo.book, asks: [] }]
    count: { expired: 1 }
  - as: OPS
    send: { type: offers.pull, group: C }
    expect: [{ type: expired, participant: MM2, ref: a, size: 20m }]
    count: { expired: 1 }
  - { as: OPS, send: { type: offers.pull, kind: bill }, count: { expired: 0 } }
  - as: OPS
    send: { type: offers.pull }
    seenBy: MM2
    expect: [{ type: expired, ref: b, reason: operator }]
    count: { expired: 1 }
  - { as: MM3, send: { type: offer.cancel, offer: m }, expect: [{ type: rejected, code: unknown-offer }] }
  - { as: MT1, send: { type: order, instrument: PS0730, side: buy, price: 100.20, size: 5m }, count: { trade: 0 } }
  # Nothing stops them from offering again.
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.30, size: 5m } }
