name: A basket repo is priced, charged, cleared and settled security by security, once it is allocated
rules: ["Annex R §5", "Annex R §9", "Annex I §3", "Annex P II"]
market: markets/groups.yaml
steps:
  - at: "09:30"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, basket: GC, side: sell, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, basket: GC, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, book: repo, basket: GC, price: 100, size: 10m }]
    count: { fee: 0, cleared: 0 }
  - { as: OPS, send: { type: repo.price, instrument: PS0730, price: 101.50 } }
  # Accrued on 11 February is 17.92 and 24.78. Each closes at × (1 + 4 % × 7 / 365). The fee is 1.5 bp a year.
  - at: "10:15"
    as: MM1
    send: { type: repo.allocate, trade: 1, securities: [{ instrument: DS1033, size: 7.5m }, { instrument: PS0730,
            size: 2.5m }] }
    expect:
      - { type: allocated, amount: 10233850.00, endAmount: 10241700.63, securities: [{ instrument: DS1033, size: 7.5m,
          price: 100.00, amount: 7634400.00, endAmount: 7640256.53 }, { instrument: PS0730, size: 2.5m, price: 101.50,
          amount: 2599450.00, endAmount: 2601444.10 }] }
      - { type: fee, participant: MT1, amount: 29.44 }
      - { type: fee, participant: MM1, amount: 29.44 }
      - { type: cleared, trade: 1, novated: true }
  - { at: "10:44:59.999", count: { instruction: 0 } }
  # Two securities, two legs, and the clearing house between the sides.
  - { at: "10:45", count: { instruction: 8 } }
  - at: "2026-02-11 10:30"
    seenBy: MT1
    expect: [{ type: balance, asset: DS1033, change: 7.5m }]
    count: { balance: 3 }
  - at: "2026-02-18 10:30"
    seenBy: MT1
    expect: [{ type: balance, asset: PLN, change: 10241700.63 }]
    count: { balance: 3 }
