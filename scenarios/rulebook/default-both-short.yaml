name: A buyer's lack of cash is no default while the seller lacks the bonds too
rules: ["KDPW_CCP repos 3.2", "KDPW_CCP repos 7"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { DS1033: 0 } }
    - { code: MM2, role: market-maker, holdings: { PLN: 0 } }
    - { code: MM3, role: market-maker }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-12 15:30"
    expect: [{ type: fail, trade: 1, leg: cash, late: MM1, injured: MM2, stage: extension, until: 2026-02-23 }]
    count: { default: 0 }
  - at: "2026-02-13 10:00"
    as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "2026-02-17 15:29", count: { default: 0 } }
  - { at: "15:30", expect: [{ type: default, participant: MM2, cause: settlement }], count: { default: 1 } }
