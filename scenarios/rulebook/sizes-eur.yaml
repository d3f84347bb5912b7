name: In EUR each book has its minimum, every size is a multiple of 0.5m, and there are no odd lots
rules: ["Annex C I.3", "Annex C II", "Annex C III"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: EUR0136, side: sell, price: 100.10, size: 499999 }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: EUR0136, side: sell, price: 100.10, size: 0.75m }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: EUR0136, side: sell, price: 100.10, size: 0.5m }
    expect: [{ type: accepted }]
  - as: MT1
    send: { type: order, instrument: EUR0136, side: buy, price: 100.10, size: 0.25m }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MT1
    send: { type: order, instrument: EUR0136, side: buy, price: 100.10, size: 0.5m }
    expect: [{ type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 0.5m, currency: EUR }]
  - { as: MM1, send: { type: offer, ref: b, instrument: EUR0136, side: sell, price: 100.10, size: 3m } }
  - as: MT1
    send: { type: order, instrument: EUR0136, side: buy, price: 100.10, size: 2.5m }
    expect: [{ type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 2.5m }]
    count: { request: 0 }
  - as: MM1
    send: { type: mid.offer, ref: c, instrument: EUR0136, side: buy, price: 99.00, size: 5.5m }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - as: MM1
    send: { type: mid.offer, ref: c, instrument: EUR0136, side: buy, price: 99.00, size: 6.25m }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
  - as: MM1
    send: { type: mid.offer, ref: c, instrument: EUR0136, side: buy, price: 99.00, size: 6m }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: repo.offer, ref: d, kind: buy-sell-back, instrument: EUR0136, side: sell, rate: 2.00, size: 499999,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C II" }]
  - as: MM1
    send: { type: repo.offer, ref: d, kind: buy-sell-back, instrument: EUR0136, side: sell, rate: 2.00, size: 0.75m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: off-lot, rule: "Annex C III" }]
  - as: MM1
    send: { type: repo.offer, ref: d, kind: buy-sell-back, instrument: EUR0136, side: sell, rate: 2.00, size: 0.5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: accepted }]
