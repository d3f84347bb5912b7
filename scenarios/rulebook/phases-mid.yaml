name: The mid-price book is open from 09:30 until 17:00
rules: ["§24(1b)", "Annex E II"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 10m } }
  - at: "09:29:59.999"
    as: MM2
    send: { type: mid.offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 90m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex E II" }]
  - as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex E II" }]
  - at: "09:30"
    as: MM2
    send: { type: mid.offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 90m }
    expect: [{ type: phase, market: mid, phase: open }, { type: accepted }]
  - at: "16:59:59.999"
    as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: trade, buyer: MM3, seller: MM2, price: 100.00, size: 30m, book: mid }]
  - { at: "17:00", expect: [{ type: expired, ref: a, size: 60m, reason: close }] }
  - as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: wrong-phase, rule: "Annex E II" }]
