name: Suspending or resuming a quote touches only the sides that need it
rules: ["§21(3)", "§21a(4)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote.resume, instrument: DS1033 }
    expect: [{ type: rejected, code: unknown-offer, rule: "§21(3)", message: { contains: no quote in DS1033 } }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 5m }, ask: { price: 100.10, size: 5m } }
  - { as: MM1, send: { type: quote.resume, instrument: DS1033 }, count: { offer.status: 0 } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  - as: MM1
    send: { type: quote.suspend, instrument: DS1033 }
    expect: [{ type: offer.status, side: buy, status: suspended }]
    count: { offer.status: 1 }
  - { as: MM1, send: { type: quote.suspend, instrument: DS1033 }, count: { offer.status: 0 } }
  # The collar is now 104.50 to 115.50.
  - { as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 110.00 } }
  - { as: MM1, send: { type: quote.resume, instrument: DS1033 }, expect: [{ type: rejected, code: outside-collar }] }
  - { as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 100.00 } }
  - { as: MM1, send: { type: quote.resume, instrument: DS1033 }, count: { offer.status: 1 } }
  # With both sides filled, there is no quote.
  - { as: MT1, send: { type: order, instrument: DS1033, side: sell, price: 99.90, size: 5m } }
  - { as: MM1, send: { type: quote.suspend, instrument: DS1033 }, expect: [{ type: rejected, code: unknown-offer }] }
