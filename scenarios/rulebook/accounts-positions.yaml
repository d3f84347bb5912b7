name: Positions are the novated legs that have yet to settle, net per account, security and date
rules: ["KDPW_CCP accounts", "KDPW_CCP repos 1"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 20m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 20m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: buy, price: 89.90, size: 5m } }
  - { as: MT2, send: { type: order, instrument: OK0128, side: sell, price: 89.90, size: 5m } }
  - { as: MM1, send: { type: deal, counterparty: MT1, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT1, send: { type: answer, request: 1, accept: true } }
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  # The repo closes at 9m × (1 + 3.65 % × 7 / 365). The cash trades net to 18m − 4,495,000. The deal is left out.
  - as: MM1
    send: { type: positions.query }
    expect:
      - { type: positions, positions: [{ settles: 2026-02-11, size: -10000000, amount: 9m }, { settles: 2026-02-12,
          size: -15000000, amount: 13505000 }, { settles: 2026-02-18, size: 10m, amount: -9006300 }] }
  - at: "2026-02-12 10:30"
    as: OPS
    send: { type: positions.query, participant: MM1 }
    expect: [{ type: positions, positions: [{ settles: 2026-02-18, size: 10m, amount: -9006300 }] }]
  - { at: "2026-02-18 10:30", as: MM1, send: { type: positions.query }, expect: [{ type: positions, positions: [] }] }
