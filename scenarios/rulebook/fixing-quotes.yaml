name: Only primary dealers' active two-sided quotes in the main book make a fixing, and it takes two of them
rules: ["§31b", "Annex G §6"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        referencePrice: 100.00 }
    - { code: DS1034, isin: PL0000116851, kind: fixed, coupon: 5.00, maturity: 2034-10-25, benchmark: true,
        fixing: false, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker, primaryDealer: false }
    - { code: MM4, role: market-maker }
    - { code: MM5, role: market-maker }
    - { code: MT1, role: market-taker }
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.70, size: 10m }, ask: { price: 100.10, size: 10m } }
  - { as: MM2, send: { type: quote.suspend, instrument: DS1033 } }
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.60, size: 10m }, ask: { price: 100.40, size: 10m } }
  - as: MM4
    send: { type: quote, instrument: DS1033, bid: { price: 99.60, size: 10m }, ask: { price: 100.40, size: 10m },
            segment: institutional }
  - { as: MM4, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.50, size: 10m } }
  - { as: MM4, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.40, size: 10m } }
  # MM5's ask is taken whole.
  - as: MM5
    send: { type: quote, instrument: DS1033, bid: { price: 99.40, size: 10m }, ask: { price: 100.00, size: 10m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m }
    expect: [{ type: trade, seller: MM5 }]
  - as: MM1
    send: { type: quote, instrument: DS1034, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - as: MM2
    send: { type: quote, instrument: DS1034, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - { at: "09:30", as: MM2, send: { type: quote.resume, instrument: DS1033 }, count: { fixing: 0 } }
  # A side that is only partly filled still counts.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, seller: MM2 }]
  - at: "16:30"
    expect: [{ type: fixing, instrument: DS1033, bid: 99.75, ask: 100.15, price: 99.95, dealers: 2 }]
    count: { fixing: 1 }
  # None is set while the security is stopped.
  - at: "2026-02-11 09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.70, size: 10m }, ask: { price: 100.10, size: 10m } }
  - { as: OPS, send: { type: trading.halt, market: cash, until: "09:30:00.001" } }
  - { at: "16:29:59.999", count: { fixing: 0 } }
  - { as: OPS, send: { type: instrument.suspend, instrument: DS1033 } }
  - { at: "16:30", count: { fixing: 0 } }
