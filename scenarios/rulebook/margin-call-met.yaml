name: A call at the end of Friday is met by posting all of it before 08:15 on Monday
rules: ["KDPW_CCP repos 6"]
date: 2026-02-13
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, collateral: { PLN: 120k } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  # Margin of 99,000 and half of a fund of 90,000, less 120,000.
  - at: "18:00"
    expect:
      - { type: margin, participant: MT1, cause: end-of-day, required: 99000, fund: 90000, contribution: 45000 }
      - { type: margin.call, participant: MT1, status: made, amount: 24000, due: "2026-02-16 08:15" }
    count: { margin.call: 1 }
  - at: "2026-02-16 08:00"
    as: MT1
    send: { type: collateral.post, asset: PLN, amount: 23999.99 }
    count: { margin.call: 0 }
  - at: "08:14:59.999"
    as: MT1
    send: { type: collateral.post, asset: PLN, amount: 0.01 }
    expect: [{ type: margin.call, participant: MT1, status: met }]
  - { at: "09:00", count: { margin.call: 0, default: 0 } }
