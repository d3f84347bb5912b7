name: The committee's prices are prices that the bond could have
rules: ["Annex O §6(3)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 100m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 1, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 1, accept: false } }
  - { as: MT1, send: { type: cancel.demand, trade: 1, reason: Off market } }
  - as: OPS
    send: { type: committee.prices, trade: 1, prices: [0, -4] }
    expect: [{ type: rejected, code: bad-message }]
