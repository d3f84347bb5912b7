name: A seller without the bonds fails in each batch until it has them, and other trades settle meanwhile
rules: ["Annex I §10(4)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { DS1033: 7.5m } }
    - { code: MM2, role: market-maker }
    - { code: MT1, role: market-taker }
    - { code: MT2, role: market-taker }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - at: "2026-02-12 10:30"
    expect: [{ type: settlement.failed, trade: 1, participant: MM1, reason: securities }]
    count: { settlement.failed: 1, settled: 2 }
  - at: "13:00"
    expect: [{ type: settlement.failed, trade: 1, participant: MM1, reason: securities }]
    count: { settled: 0 }
  # MM1 borrows the missing 2.5m until Monday.
  - as: MM2
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 2.5m,
            start: 2026-02-12, end: 2026-02-16 }
  - as: MM1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 2.5m, start: 2026-02-12,
            end: 2026-02-16 }
  - { as: MM2, send: { type: answer, request: 1, accept: true } }
  - at: "15:30"
    expect:
      - { type: settled, trade: 1, participant: MM1, leg: cash }
      - { type: balance, participant: MM1, asset: DS1033, balance: 0 }
    count: { settled: 4, settlement.failed: 0 }
  # It has nothing to return.
  - at: "2026-02-16 10:30"
    expect: [{ type: settlement.failed, trade: 3, participant: MM1, reason: securities, leg: closing }]
    count: { settled: 0 }
