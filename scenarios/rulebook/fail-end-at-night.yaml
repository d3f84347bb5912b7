name: An objection stands, and a repo cannot be ended outside the clearing house's hours
rules: ["KDPW_CCP repos 3.1"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { DS1033: 0 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-03-12 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-03-12 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10180800.00 }]
  - { at: "2026-02-13 17:30:00.001", as: MM2, send: { type: fail.end, trade: 1 }, count: { refused: 1 } }
  - { at: "2026-02-14 11:00", as: MM2, send: { type: fail.end, trade: 1 }, count: { refused: 1 } }
  - { at: "2026-02-16 09:00", as: MM2, send: { type: fail.end, trade: 1 }, count: { refused: 0 } }
  - { as: MM1, send: { type: fail.object, trade: 1 } }
  - { as: MM2, send: { type: fail.end, trade: 1 }, count: { refused: 1 } }
  - { at: "2026-02-17 08:00", count: { leg.ended: 0 } }
