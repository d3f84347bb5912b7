name: An account's novated cash trades in one security and for one date settle as one amount
rules: ["KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { OK0128: 15m, PLN: 0 } }
    - { code: MT1, role: market-taker }
    - { code: MT2, role: market-taker }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 20m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 20m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: buy, price: 89.90, size: 5m } }
  - { as: MT2, send: { type: order, instrument: OK0128, side: sell, price: 89.90, size: 5m } }
  - { at: "2026-02-12 10:29" }
  # It receives 18,000,000 − 4,495,000.
  - at: "10:30"
    seenBy: MM1
    expect:
      - { type: settlement.netted, account: MM1, instrument: OK0128, settles: 2026-02-12, size: -15000000,
          amount: 13505000, trades: 2 }
      - { type: balance, asset: OK0128, balance: 0 }
      - { type: balance, asset: PLN, balance: 13505000 }
    count: { settled: 2, settlement.netted: 1, message: 1 }
