name: A cash or mid-price offer may be no larger than 500m PLN or 100m EUR, hidden size included
rules: ["§21b(4)"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 502.5m }
    expect: [{ type: rejected, code: above-maximum, rule: "§21b(4)" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 502.5m, show: 10m }
    expect: [{ type: rejected, code: above-maximum, rule: "§21b(4)" }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 500m }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: offer.amend, offer: a, size: 502.5m }
    expect: [{ type: rejected, code: above-maximum, rule: "§21b(4)" }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 502.5m }, ask: { price: 100.10, size: 10m } }
    expect: [{ type: rejected, code: above-maximum, rule: "§21b(4)" }]
  - as: MM2
    send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 99.00, size: 502.5m }
    expect: [{ type: rejected, code: above-maximum, rule: "§21b(4)" }]
  - as: MM2
    send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 99.00, size: 500m }
    expect: [{ type: accepted }]
  # Orders and repo offers have no such limit.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 600m }
    expect:
      - { type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 500m }
      - { type: expired, participant: MT1, size: 100m, reason: unfilled }
  - as: MM2
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 600m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: offer, ref: d, instrument: EUR0136, side: sell, price: 100.10, size: 100.5m }
    expect: [{ type: rejected, code: above-maximum, rule: "§21b(4)" }]
  - as: MM1
    send: { type: offer, ref: d, instrument: EUR0136, side: sell, price: 100.10, size: 100m }
    expect: [{ type: accepted }]
