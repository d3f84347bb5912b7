name: The collar follows the last cash trade and binds offers, quotes, mid-price offers and resumes, but not orders
rules: ["§21a(4)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 104.50, size: 10m }, ask: { price: 105.01, size: 10m } }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 94.99, size: 10m }, ask: { price: 95.50, size: 10m } }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM1
    send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 105.01, size: 30m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM1
    send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 105.00, size: 30m }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: mid.order, instrument: DS1033, side: buy, price: 120.00, size: 30m }
    expect: [{ type: accepted }]
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 95.00, size: 10m } }
  - { as: MM1, send: { type: offer.suspend, offer: a } }
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 95.00, size: 10m }, ask: { price: 95.50, size: 10m } }
  - { as: MM3, send: { type: quote.suspend, instrument: DS1033 } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 101.10, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 120.00, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM2, price: 101.10, size: 5m }]
  # 5 % around 101.10 is 96.045 to 106.155, and neither limit is rounded outwards.
  - as: MM1
    send: { type: offer.resume, offer: a }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM3
    send: { type: quote.resume, instrument: DS1033 }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM1
    send: { type: offer.amend, offer: a, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM1
    send: { type: offer.amend, offer: a, price: 96.04 }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - { as: MM1, send: { type: offer.amend, offer: a, price: 96.05 } }
  - as: MM1
    send: { type: offer.resume, offer: a }
    expect: [{ type: book, bids: [{ price: 96.05, size: 10m }], asks: [] }]
  - as: MM2
    send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 106.16, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM2
    send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 106.15, size: 5m }
    expect: [{ type: accepted }]
  # Yesterday's last trade is today's previous close.
  - at: "2026-02-11 10:00"
    as: MM2
    send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 106.16, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM2
    send: { type: offer, ref: c, instrument: DS1033, side: sell, price: 106.15, size: 5m }
    expect: [{ type: accepted }]
