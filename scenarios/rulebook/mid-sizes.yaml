name: No mid-price fill is below the minimum, and a remainder below it expires
rules: ["§25(5)", "Annex C I.3"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 10m } }
  - at: "10:00"
    as: MM2
    send: { type: mid.offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 60m }
  - as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: trade, buyer: MM3, seller: MM2, price: 100.00, size: 30m }]
    count: { expired: 0 }
  - as: MM2
    send: { type: offer.amend, offer: a, size: 27.5m }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3" }]
  - { as: MM2, send: { type: offer.amend, offer: a, size: 57.5m } }
  - as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect:
      - { type: trade, buyer: MM3, seller: MM2, price: 100.00, size: 30m }
      - { type: expired, ref: a, size: 27.5m, reason: below-minimum }
  # The incoming side's last 20m cannot trade with c.
  - { as: MM2, send: { type: mid.offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 30m } }
  - { as: MM4, send: { type: mid.offer, ref: c, instrument: DS1033, side: sell, price: 100.00, size: 30m } }
  - as: MM3
    send: { type: mid.offer, ref: x, instrument: DS1033, side: buy, price: 100.00, size: 50m }
    expect:
      - { type: trade, buyer: MM3, seller: MM2, price: 100.00, size: 30m }
      - { type: expired, ref: x, size: 20m, reason: below-minimum }
    count: { trade: 1 }
  - { as: MM2, send: { type: mid.offer, ref: d, instrument: DS1033, side: sell, price: 100.00, size: 30m } }
  - as: MM3
    send: { type: mid.order, ref: y, instrument: DS1033, side: buy, price: 100.00, size: 50m }
    expect:
      - { type: trade, buyer: MM3, seller: MM4, price: 100.00, size: 30m }
      - { type: expired, ref: y, size: 20m, reason: unfilled }
    count: { trade: 1 }
