name: An offer is its owner's to suspend, resume and cancel, and holds its ref for as long as it lives
rules: ["§21(3)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.90, size: 10m } }
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.80, size: 10m }
    expect: [{ type: rejected, code: duplicate-ref }]
  - as: MM1
    send: { type: mid.offer, ref: a, instrument: DS1033, side: buy, price: 99.80, size: 30m }
    expect: [{ type: rejected, code: duplicate-ref }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: duplicate-ref }]
  - { as: MM2, send: { type: offer.cancel, offer: a }, expect: [{ type: rejected, code: unknown-offer }] }
  # Refs are each participant's own.
  - as: MM2
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.90, size: 5m }
    expect: [{ type: book, bids: [{ price: 99.90, size: 15m }], asks: [] }]
  - as: MM1
    send: { type: offer.suspend, offer: a }
    expect: [{ type: book, bids: [{ price: 99.90, size: 5m }], asks: [] }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.80, size: 10m }
    expect: [{ type: rejected, code: duplicate-ref }]
  - as: MM1
    send: { type: offer.amend, offer: a, size: 7.5m }
    expect: [{ type: offer.status, ref: a, status: suspended, size: 7.5m }]
    count: { book: 0 }
  - as: MM1
    send: { type: offer.resume, offer: a }
    expect: [{ type: book, bids: [{ price: 99.90, size: 12.5m }], asks: [] }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 10m }
    expect:
      - { type: trade, buyer: MM2, seller: MT1, price: 99.90, size: 5m }
      - { type: trade, buyer: MM1, seller: MT1, price: 99.90, size: 5m }
  - { as: MM2, send: { type: offer.amend, offer: a, size: 10m }, expect: [{ type: rejected, code: unknown-offer }] }
  - { as: MM1, send: { type: offer.cancel, offer: a }, expect: [{ type: book, bids: [], asks: [] }] }
  - { as: MM1, send: { type: offer.resume, offer: a }, expect: [{ type: rejected, code: unknown-offer }] }
  # Filled and cancelled offers free their refs. A resumed offer trades with what it crosses.
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer.suspend, offer: a } }
  - as: MM2
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 99.95, size: 5m }
    count: { trade: 0 }
  - as: MM1
    send: { type: offer.resume, offer: a }
    expect: [{ type: trade, buyer: MM1, seller: MM2, price: 99.95, size: 5m }]
