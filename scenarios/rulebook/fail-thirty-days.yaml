name: The opening leg of a repo of 30 business days has no buy-in, and that of a repo of 31 has
rules: ["KDPW_CCP repos 3.1"]
market: markets/short-sellers.yaml
steps:
  # 26 March is the 30th business day after 12 February.
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-03-26 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-03-26 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MM1
    send: { type: repo.offer, ref: s, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-03-27 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-03-27 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  - { at: "2026-02-23 15:29", count: { fail: 2, leg.ended: 0 } }
  # From 12 February to the payment on the 24th: 10180800.00 × 4 % × 12 / 365.
  - at: "15:30"
    expect:
      - { type: leg.ended, trade: 1, outcome: compensated, payer: MM1, amount: 13388.45 }
      - { type: fail, trade: 2, stage: buy-in, until: 2026-03-04 }
    count: { leg.ended: 1, fail: 1 }
  - { at: "2026-02-24 11:00", expect: [{ type: buy-in, trade: 2 }], count: { buy-in: 1 } }
