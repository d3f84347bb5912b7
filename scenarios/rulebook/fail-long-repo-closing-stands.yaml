name: After an opening leg is bought in, the closing leg settles on its date for its agreed amount
rules: ["KDPW_CCP repos 3.1", "Annex I §12"]
market: markets/short-sellers.yaml
steps:
  # 10180800.00 × 4 % × 61 / 365 = 68057.95.
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-04-14 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-04-14 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10180800.00, endAmount: 10248857.95 }]
  - at: "2026-02-24 10:00"
    as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m }
  - { at: "11:00", expect: [{ type: leg.ended, trade: 1, leg: opening, outcome: bought-in }] }
  - { at: "2026-02-26 10:30", count: { settled: 2 } }
  - { at: "2026-04-14 10:29", count: { settled: 0, fail: 0 } }
  - at: "10:30"
    seenBy: MM1
    expect:
      - { type: settled, trade: 1, leg: closing }
      - { type: balance, asset: DS1033, balance: 10m }
      - { type: balance, asset: PLN, change: -10248857.95 }
