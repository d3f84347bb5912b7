name: An indexed bond takes its settlement date's ratio, and is in no repo or basket
rules: ["Annex D §4", "Annex R §3", "Annex R §5"]
date: 2026-02-09
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
    # The ratios are invented.
    - { code: IZ0836, isin: PL0000117024, kind: indexed, coupon: 2.00, maturity: 2036-08-25, fixing: true,
        referencePrice: 95.00, indexRatio: 1.08, indexRatios: { 2026-02-12: 1.08765, 2026-02-13: 1.08771 } }
steps:
  # At 1.08, a bond is 1027.40 clean and 10.06 accrued.
  - at: "2026-02-09 10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: IZ0836, side: buy, price: 95.13, size: 5m }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, settles: 2026-02-11, amount: 5187300.00 }]
  # At 1.08765, a bond is 1034.68 clean and 10.19 accrued.
  - at: "2026-02-10 10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: IZ0836, side: buy, price: 95.13, size: 5m }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: trade, settles: 2026-02-12, amount: 5224350.00 }]
  # At 1.08771, a bond is 1034.74 clean and 10.25 accrued.
  - at: "2026-02-11 10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: IZ0836, side: buy, price: 95.13, size: 5m }
  - as: MM1
    send: { type: answer, request: 3, accept: true }
    expect: [{ type: trade, settles: 2026-02-13, amount: 5224950.00 }]
  # At 1.08771, a bond is 1034.74 clean and 10.43 accrued.
  - at: "2026-02-12 10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: IZ0836, side: buy, price: 95.13, size: 5m }
  - as: MM1
    send: { type: answer, request: 4, accept: true }
    expect: [{ type: trade, settles: 2026-02-16, amount: 5225850.00 }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: IZ0836, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-13, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-eligible }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: buy-sell-back, instrument: IZ0836, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-13, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-eligible }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-13, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 5, accept: true } }
  - as: MM1
    send: { type: repo.allocate, trade: 5, securities: [{ instrument: IZ0836, size: 10m }] }
    expect: [{ type: rejected, code: not-eligible }]
