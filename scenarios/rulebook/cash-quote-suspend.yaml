name: A quote can be suspended and resumed with a new time, but never cancelled
rules: ["§21(3)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote.suspend, instrument: DS1033 }
    expect: [{ type: rejected, code: unknown-offer }]
  - { as: MM1, send: { type: quote.resume, instrument: DS1033 }, expect: [{ type: rejected, code: unknown-offer }] }
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 10m },
            ref: q }
  # A quote cannot be cancelled by its ref, and has no cancel command of its own.
  - as: MM1
    send: { type: offer.cancel, offer: q }
    expect: [{ type: rejected, code: not-permitted, rule: "§21(3)" }]
    count: { book: 0 }
  - { as: MM1, send: { type: quote.cancel, instrument: DS1033 }, expect: [{ type: rejected, code: bad-message }] }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 5m } }
  - as: MM1
    send: { type: quote.suspend, instrument: DS1033 }
    expect: [{ type: book, bids: [], asks: [{ price: 100.10, size: 5m }] }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 5m }
    expect: [{ type: expired, participant: MT1, size: 5m, reason: unfilled }]
    count: { trade: 0 }
  - as: MM1
    send: { type: quote.resume, instrument: DS1033 }
    expect: [{ type: book, bids: [{ price: 99.90, size: 10m }], asks: [{ price: 100.10, size: 15m }] }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 10m }
    expect:
      - { type: trade, buyer: MT1, seller: MM2, price: 100.10, size: 5m }
      - { type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 5m }
  # It comes back with what was left of it.
  - { as: MM1, send: { type: quote.suspend, instrument: DS1033 }, expect: [{ type: book, bids: [], asks: [] }] }
  - as: MM1
    send: { type: quote.resume, instrument: DS1033 }
    expect: [{ type: book, bids: [{ price: 99.90, size: 10m }], asks: [{ price: 100.10, size: 5m }] }]
  # A new quote is active even if the old one was suspended.
  - { as: MM1, send: { type: quote.suspend, instrument: DS1033 } }
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: book, bids: [{ price: 99.80, size: 10m }], asks: [{ price: 100.20, size: 10m }] }]
  # The size is checked before the collar, whichever side has which fault.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.15, size: 20m } }
  - { as: MM1, send: { type: quote.suspend, instrument: DS1033 } }
  - { as: OPS, send: { type: controls.set, instrument: DS1033, collar: 0.1, largest: 15m } }
  - { as: MM1, send: { type: quote.resume, instrument: DS1033 }, expect: [{ type: rejected, code: above-maximum }] }
