name: Compensation for a closing leg includes a coupon whose record date passed while it was late
rules: ["KDPW_CCP repos 3.2"]
date: 2026-10-09
market: markets/short-sellers.yaml
steps:
  # (1000.00 + 60 × 353 / 365) × 10000, and 4 % for 2 days. MM1 sells the bonds on.
  - at: "10:00"
    as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-10-13, end: 2026-10-15 }
  - as: MM1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-10-13,
            end: 2026-10-15 }
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10580300.00, endAmount: 10582618.97 }]
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM3, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-10-15 15:30"
    expect: [{ type: fail, trade: 1, leg: closing, late: MM1, injured: MM2, stage: extension, until: 2026-10-26 }]
  - at: "2026-10-26 10:30"
    expect: [{ type: income, participant: MM3, kind: coupon, recordDate: 2026-10-22, amount: 600000.00 }]
  # Day 14 is 10 days into the new period: (1000.00 + 1.64 + 60.00) × 10000, less 10582618.97.
  - at: "2026-11-04 15:30"
    expect: [{ type: leg.ended, trade: 1, leg: closing, outcome: compensated, payer: MM1, amount: 33781.03 }]
  - at: "2026-11-05 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 33781.03 }]
