name: A repo has repo rate margin on both legs, and a scan only once it has opened
rules: ["KDPW_CCP repos 4"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  # It opens at 9m, and closes at 9m × (1 + 3.65 % × 7 / 365) = 9,006,300.
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  # 1 % / 365 × (9,006,300 × 8 − 9m × 1). The seller has 6,300 more to pay than to receive.
  - as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, accounts: [{ scan: 0, repoRate: 1727.41, markToMarket: 6300, liquidity: 0, total: 8027.41 }] }
  # 1 % / 365 × 9,006,300 × 7.
  - at: "2026-02-11 10:30"
    as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, accounts: [{ scan: 90000, repoRate: 1727.24, markToMarket: 6300, liquidity: 9000,
          total: 107027.24 }] }
  - as: MT1
    send: { type: margin.query }
    expect:
      - { type: margin, accounts: [{ scan: 90000, repoRate: 1727.24, markToMarket: 0, liquidity: 9000,
          total: 100727.24 }] }
  - { at: "2026-02-18 10:30", as: MM1, send: { type: margin.query }, expect: [{ type: margin, required: 0 }] }
