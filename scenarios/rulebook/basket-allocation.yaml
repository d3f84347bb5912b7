name: An allocation comes once, from the seller, in whole lots of the basket's securities that are fit for the repo
rules: ["Annex R §5", "Annex R §4"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
    - { code: WS0447, isin: PL0000109765, kind: fixed, coupon: 4.00, maturity: 2047-04-25, fixing: true,
        referencePrice: 100.00 }
    - { code: PS0527, isin: PL0000114393, kind: fixed, coupon: 3.75, maturity: 2027-05-25, fixing: true,
        referencePrice: 100.00 }
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 80.00 }
  settings: { generalCollateral: { baskets: { GC: all, LONG: [DS1033, WS0447] } } }
steps:
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: NONE, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: unknown-instrument }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: LONG, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-04-24 }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: trade, basket: LONG }] }
  - as: MT1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 10m }] }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM2
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 10m }] }
    expect: [{ type: rejected, code: unknown-trade }]
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS9999, size: 10m }] }
    expect: [{ type: rejected, code: unknown-instrument }]
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: PS0527, size: 10m }] }
    expect: [{ type: rejected, code: not-eligible }]
  # WS0447's record date is 23 April.
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 5m }, { instrument: WS0447,
            size: 5m }] }
    expect: [{ type: rejected, code: spans-record-date }]
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 7.5m }] }
    expect: [{ type: rejected }]
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 12.5m }] }
    expect: [{ type: rejected }]
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [] }
    expect: [{ type: rejected, code: bad-message }]
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 10m }] }
    seenBy: MT2
    count: { allocated: 0 }
  - as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 10m }] }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  # OK0128 has no fixing.
  - as: MM1
    send: { type: repo.allocate, trade: 2, securities: [{ instrument: OK0128, size: 10m }] }
    expect: [{ type: rejected, code: not-eligible }]
  - as: MM1
    send: { type: repo.allocate, trade: 2, securities: [{ instrument: DS1033, size: 6m }, { instrument: PS0527,
            size: 4m }] }
    expect: [{ type: rejected, code: off-lot }]
  - { as: OPS, send: { type: instrument.suspend, instrument: PS0527 } }
  - as: MM1
    send: { type: repo.allocate, trade: 2, securities: [{ instrument: PS0527, size: 10m }] }
    expect: [{ type: rejected, code: halted }]
  - as: MM1
    send: { type: repo.allocate, trade: 2, securities: [{ instrument: WS0447, size: 10m }] }
    seenBy: MT1
    expect: [{ type: allocated, trade: 2 }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true } }
  - as: MM1
    send: { type: repo.allocate, trade: 3, securities: [{ instrument: DS1033, size: 10m }] }
    expect: [{ type: rejected, code: not-permitted }]
