name: Trades that net to nothing settle without bonds or cash, with one sese.025 between them
rules: ["KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { OK0128: 0, PLN: 0 } }
    - { code: MT1, role: market-taker }
    - { code: MT2, role: market-taker }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MT2, send: { type: order, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { at: "2026-02-12 10:29" }
  - at: "10:30"
    seenBy: MM1
    expect:
      - { type: settlement.netted, size: 0, amount: 0, trades: 2 }
      - { type: message, format: sese.025, trade: null }
    count: { settled: 2, message: 1, balance: 0, settlement.failed: 0 }
