name: Each side of a repo pays by its term in calendar days, apart from the public investor
rules: ["Annex P II"]
market: markets/kinds.yaml
steps:
  # 100m of OK0128 opens at 93m. The fee is that × days / 365 × 3.5 bp, 3 bp, 3 bp, 3 bp and 2.5 bp.
  - at: "2026-02-11 10:00"
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: OK0128, side: buy, rate: 4.00, size: 100m,
            start: 2026-02-11, end: 2026-02-12 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: fee, participant: MT1, amount: 89.18 }, { type: fee, participant: MM1, amount: 89.18 }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: OK0128, side: buy, rate: 4.00, size: 100m,
            start: 2026-02-11, end: 2026-02-13 }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: fee, participant: MT1, amount: 152.88 }, { type: fee, participant: MM1, amount: 152.88 }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: OK0128, side: buy, rate: 4.00, size: 100m,
            start: 2026-02-13, end: 2026-02-16 }
  - as: MM1
    send: { type: answer, request: 3, accept: true }
    expect: [{ type: fee, participant: MT1, amount: 229.32 }, { type: fee, participant: MM1, amount: 229.32 }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: OK0128, side: buy, rate: 4.00, size: 100m,
            start: 2026-02-12, end: 2026-02-16 }
  - as: MM1
    send: { type: answer, request: 4, accept: true }
    expect: [{ type: fee, participant: MT1, amount: 305.75 }, { type: fee, participant: MM1, amount: 305.75 }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: OK0128, side: buy, rate: 4.00, size: 100m,
            start: 2026-02-11, end: 2026-02-16 }
  - as: MM1
    send: { type: answer, request: 5, accept: true }
    expect: [{ type: fee, participant: MT1, amount: 318.49 }, { type: fee, participant: MM1, amount: 318.49 }]
  - as: MOF
    send: { type: deal, counterparty: MM1, kind: classic, instrument: OK0128, side: buy, rate: 4.00, size: 100m,
            start: 2026-02-11, end: 2026-02-16 }
  - as: MM1
    send: { type: answer, request: 6, accept: true }
    expect: [{ type: fee, participant: MM1, amount: 318.49 }]
    count: { fee: 1 }
  - { as: MOF, send: { type: fees.query }, expect: [{ type: fee.statement, total: 0 }] }
  # In EUR too the year has 365 days: 10.0156m × 7 / 365 × 2.5 bp.
  - as: MM2
    send: { type: repo.offer, ref: a, kind: buy-sell-back, instrument: EUR0136, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT2
    send: { type: repo.order, kind: buy-sell-back, instrument: EUR0136, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MM2
    send: { type: answer, request: 7, accept: true }
    expect:
      - { type: fee, participant: MT2, amount: 48.02, currency: EUR }
      - { type: fee, participant: MM2, amount: 48.02, currency: EUR }
  - { as: OPS, send: { type: eur.rate, rate: 4.00 } }
  - { as: MT2, send: { type: fees.query }, expect: [{ type: fee.statement, repo: 192.08 }] }
  # A basket costs 1.5 bp even for a day: 101.792m / 365 × 1.5 bp.
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, basket: GC, side: buy, rate: 4.00, size: 100m,
            start: 2026-02-11, end: 2026-02-12 }
  - { as: MM1, send: { type: answer, request: 8, accept: true } }
  - as: MM1
    send: { type: repo.allocate, trade: 8, securities: [{ instrument: DS1033, size: 100m }] }
    expect: [{ type: fee, participant: MT1, amount: 41.83 }, { type: fee, participant: MM1, amount: 41.83 }]
