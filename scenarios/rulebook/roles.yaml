name: Each role may send only the commands that are its own
rules: ["§10(1)", "§10(2)", "§10(3)", "§10(4)", "§21(1)"]
market: markets/one-bond.yaml
steps:
  # A market maker may use every book.
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 20m }, ask: { price: 100.10, size: 20m } }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.20, size: 5m } }
  - as: MM2
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, buyer: MM2, seller: MM1, price: 100.10, size: 5m }]
  - { as: MM2, send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - as: MM2
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  # A market taker takes prices and trades repo.
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 5m }
    expect: [{ type: trade, buyer: MM1, seller: MT1, price: 99.90, size: 5m }]
  - as: MT1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: buy, rate: 4.50, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, from: MT1, to: MM2 }]
  - as: MT1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 10m } }
    expect: [{ type: rejected, code: not-permitted, rule: "§10(1)" }]
  - as: MT1
    send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 99.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted, rule: "§10(1)" }]
  - as: MT1
    send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MT1
    send: { type: mid.order, instrument: DS1033, side: sell, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MT1, send: { type: offer.cancel, offer: a }, expect: [{ type: accepted }] }
  # An institutional investor has the repo book, but not the cash or mid-price books.
  - as: INV1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: rejected, code: not-permitted, rule: "§10(3)" }]
  - as: INV1
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: INV1
    send: { type: mid.order, instrument: DS1033, side: sell, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: INV1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: buy, rate: 4.50, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: INV1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, from: INV1, to: MM2 }]
  # The public investor has no book at all.
  - as: MOF
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: rejected, code: not-permitted, rule: "§10(4)" }]
  - as: MOF
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: buy, rate: 4.50, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted, rule: "§10(4)" }]
  - as: MOF
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted, rule: "§10(4)" }]
  # The operator does not trade, and nobody else operates.
  - as: OPS
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: repo.price, instrument: DS1033, price: 101.00 }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MM1, send: { type: clock.advance, to: "11:00" }, expect: [{ type: rejected, code: not-permitted }] }
  - as: OPS
    send: { type: clock.advance, to: "17:00" }
    expect: [{ type: accepted }, { type: phase, market: cash, phase: closed }]
