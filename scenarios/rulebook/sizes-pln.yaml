name: In PLN each book has its minimum, and every size is a multiple of 2.5m
rules: ["Annex C I.3", "Annex C II", "Annex C III"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 2.5m }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 4999999 }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 5000001 }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 7.5m }
    expect: [{ type: accepted }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 5m }, ask: { price: 100.20, size: 2.5m } }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 6m }, ask: { price: 100.20, size: 5m } }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 5m }, ask: { price: 100.20, size: 5m } }
    expect: [{ type: accepted }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 4m }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 6m }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
  # The minimum applies at entry only: 2.5m may be left, and may be filled.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect:
      - { type: book, bids: [{ price: 99.80, size: 5m }], asks: [{ price: 100.10, size: 2.5m }, { price: 100.20,
          size: 5m }] }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect:
      - { type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 2.5m }
      - { type: trade, buyer: MT1, seller: MM2, price: 100.20, size: 2.5m }
  - as: MM1
    send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 99.00, size: 27.5m }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MM1
    send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 99.00, size: 31m }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
  - as: MM1
    send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 99.00, size: 30m }
    expect: [{ type: accepted }]
  - as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 99.00, size: 27.5m }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 2499999,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C II" }]
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 3m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 2.5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: accepted }]
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 2m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C II" }]
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 2.5m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, kind: repo }]
