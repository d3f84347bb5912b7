name: Matching in the institutional segment skips those on either side's list, which binds nowhere else
rules: ["Annex K(9)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, excludes: [INV1] }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
    - { code: INV1, role: institutional }
    - { code: INV2, role: institutional }
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 100m, segment: institutional }
  - as: MM2
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 100m, segment: institutional }
  - as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.20, size: 100m, segment: institutional }
  - as: INV1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m, segment: institutional }
    expect: [{ type: trade, seller: MM2, price: 100.10 }]
  - as: INV2
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m, segment: institutional }
    expect: [{ type: trade, seller: MM1, price: 100.00 }]
  - { as: INV1, send: { type: exclusions.set, participants: [MM2] }, seenBy: MM2, count: { accepted: 0 } }
  - as: INV1
    send: { type: order, instrument: DS1033, side: buy, price: 100.19, size: 5m, segment: institutional }
    expect: [{ type: expired, size: 5m, reason: unfilled }]
    count: { trade: 0 }
  - as: INV1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m, segment: institutional }
    expect: [{ type: trade, seller: MM3 }]
  - { as: INV1, send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: trade, book: negotiated }] }
  - { as: MM1, send: { type: exclusions.set, participants: [MM2] } }
  - as: INV1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m, segment: institutional }
    expect: [{ type: trade, seller: MM1 }]
  - { as: MM1, send: { type: offer, ref: main, instrument: DS1033, side: sell, price: 100.00, size: 100m } }
  - as: MM2
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, book: cash, seller: MM1 }]
  # The book stands crossed until the list changes. The earlier offer then sets the price.
  - as: MM2
    send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 100.05, size: 5m, segment: institutional }
    count: { trade: 0 }
  - as: MM1
    send: { type: exclusions.set, participants: [] }
    expect: [{ type: trade, book: institutional, buyer: MM2, seller: MM1, price: 100.00, size: 5m }]
