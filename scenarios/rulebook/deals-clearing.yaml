name: Deals are not novated, and settle directly between their sides, a repo at the repo price
rules: ["§27a", "Annex I §3", "Annex R §9"]
market: markets/one-bond.yaml
steps:
  - { at: "09:30", as: OPS, send: { type: repo.price, instrument: DS1033, price: 101.25 } }
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: cleared, trade: 1, novated: false }] }
  # (1 012.50 + 17.92 accrued) on each of 10 000 bonds, then × (1 + 4 % × 7 / 365).
  - as: MT2
    send: { type: deal, counterparty: MM2, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MM2
    send: { type: answer, request: 2, accept: true }
    expect:
      - { type: trade, book: negotiated, price: 101.25, amount: 10304200.00, endAmount: 10312104.59, clearedBy: ccp }
      - { type: cleared, trade: 2, novated: false }
  - { at: "10:29:59.999", count: { instruction: 0 } }
  - at: "10:30"
    expect:
      - { type: instruction, trade: 1, leg: cash, deliverer: MM1, receiver: MT1, amount: 30542400.00 }
      - { type: instruction, trade: 2, leg: opening, deliverer: MM2, receiver: MT2, amount: 10304200.00 }
      - { type: instruction, trade: 2, leg: closing, deliverer: MT2, receiver: MM2, amount: 10312104.59 }
    count: { instruction: 3 }
  - at: "2026-02-11 10:30"
    expect: [{ type: balance, participant: MM2, asset: PLN, change: 10304200.00 }]
    count: { settled: 2 }
  - at: "2026-02-12 10:30"
    expect: [{ type: balance, participant: MT1, asset: PLN, change: -30542400.00 }]
    count: { settled: 2 }
  - at: "2026-02-18 10:30"
    expect: [{ type: balance, participant: MT2, asset: PLN, change: 10312104.59 }]
    count: { settled: 2 }
