name: When wide quotes are admitted they trade but earn no duty time
rules: ["§21(5)", "§14(1)", "Annex G §3"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
  settings: { cash: { admitWideQuotes: true } }
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.50, size: 20m }, ask: { price: 100.41, size: 20m } }
    expect: [{ type: book, bids: [{ price: 99.50, size: 20m }], asks: [{ price: 100.41, size: 20m }] }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.41, size: 5m }
    expect: [{ type: trade, buyer: MT1, seller: MM1, price: 100.41, size: 5m }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 100.00, size: 10m }, ask: { price: 100.00, size: 10m } }
    expect: [{ type: rejected, code: crossed-quote, rule: "§21(5)" }]
  - at: "15:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.50, size: 20m }, ask: { price: 100.40, size: 20m } }
  - { at: "17:00", expect: [{ type: duty, participant: MM1, quotedSeconds: 7200, requiredSeconds: 18000, met: false }] }
