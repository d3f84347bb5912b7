name: A deal has the higher minimum only in a liquid security, and is never an odd lot
rules: ["§27a", "Annex C I.3", "Annex C I.5", "Annex C II", "Annex C III"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 80.00 }
    - { code: EUR0136, isin: XS1346201889, kind: fixed, currency: EUR, coupon: 2.375, maturity: 2036-01-18,
        referencePrice: 100.00 }
    # Invented
    - { code: EUR0137, isin: PL0000900023, kind: fixed, currency: EUR, coupon: 3.00, maturity: 2037-01-18,
        liquid: true, referencePrice: 100.00 }
steps:
  - at: "10:00"
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 2.5m }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 27.5m }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: request, kind: deal, size: 30m }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 31m }
    expect: [{ type: rejected, code: off-lot }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 32.5m }
    expect: [{ type: request, kind: deal, size: 32.5m }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 502.5m }
    expect: [{ type: request, kind: deal, size: 502.5m }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: OK0128, side: buy, price: 100.00, size: 2.5m }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: OK0128, side: buy, price: 100.00, size: 5m }
    expect: [{ type: request, kind: deal, size: 5m }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: EUR0137, side: buy, price: 100.00, size: 5.5m }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: EUR0137, side: buy, price: 100.00, size: 6m }
    expect: [{ type: request, kind: deal, size: 6m }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: EUR0137, side: buy, price: 100.00, size: 6.25m }
    expect: [{ type: rejected, code: off-lot }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: EUR0136, side: buy, price: 100.00, size: 0.25m }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: EUR0136, side: buy, price: 100.00, size: 0.5m }
    expect: [{ type: request, kind: deal, size: 0.5m }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.005, size: 30m }
    expect: [{ type: rejected, code: off-tick }]
  # A repo deal has the repo minimum, even in a liquid security.
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 2m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 2.5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: request, kind: deal, size: 2.5m }]
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 100m } }
  - as: MT1
    send: { type: deal.best, instrument: DS1033, side: buy, size: 2.5m }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MT1
    send: { type: deal.best, instrument: DS1033, side: buy, size: 27.5m }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MM2
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 2.5m }
    expect: [{ type: rejected, code: below-minimum }]
