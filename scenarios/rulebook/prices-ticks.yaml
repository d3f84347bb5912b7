name: Prices and yields move by 0.01 and repo rates by 0.001, and nothing is rounded to fit
rules: ["Annex G §3"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.105, size: 5m }
    expect: [{ type: rejected, code: off-tick, rule: "Annex G §3" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.11, size: 5m }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: offer.amend, offer: a, price: 100.111 }
    expect: [{ type: rejected, code: off-tick, rule: "Annex G §3" }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.999, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: off-tick, rule: "Annex G §3" }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.99, size: 10m }, ask: { price: 100.201, size: 10m } }
    expect: [{ type: rejected, code: off-tick, rule: "Annex G §3" }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.115, size: 5m }
    expect: [{ type: rejected, code: off-tick, rule: "Annex G §3" }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: "100.11", size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM1, price: 100.11, size: 5m }]
  # The mid can be a half tick, but a limit cannot.
  - as: MM1
    send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 100.005, size: 30m }
    expect: [{ type: rejected, code: off-tick, rule: "Annex G §3" }]
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.0005, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: off-tick }]
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.001, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: offer, ref: d, instrument: TB0826, side: sell, price: 4.005, size: 5m }
    expect: [{ type: rejected, code: off-tick, rule: "Annex G §3" }]
  - as: MM1
    send: { type: offer, ref: d, instrument: TB0826, side: sell, price: 4.01, size: 5m }
    expect: [{ type: accepted }]
