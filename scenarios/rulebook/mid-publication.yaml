name: A mid-price offer is published only if it is below the large-in-scale size and its security is liquid
rules: ["Annex M II"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
    - { code: WS0429, isin: PL0000105391, kind: fixed, coupon: 5.75, maturity: 2029-04-25, referencePrice: 100.00 }
  settings: { sizes: { PLN: { largeInScale: 50m } } }
steps:
  - at: "10:00"
    as: MM1
    send: { type: mid.offer, ref: a, instrument: DS1033, side: buy, price: 100.00, size: 50m }
    count: { mid.book: 0, book: 0 }
  - as: MM2
    send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 99.90, size: 47.5m }
    expect: [{ type: mid.book, instrument: DS1033, bids: [{ price: 99.90, size: 47.5m }], asks: [] }]
    count: { book: 0 }
  - { as: MM2, send: { type: offer.cancel, offer: b }, expect: [{ type: mid.book, bids: [], asks: [] }] }
  - as: MM2
    send: { type: mid.offer, ref: c, instrument: WS0429, side: buy, price: 99.90, size: 30m }
    count: { mid.book: 0 }
