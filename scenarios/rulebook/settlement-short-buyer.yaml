name: A buyer one grosz short gets no securities and pays nothing, and is tried again the next day
rules: ["Annex I §10(4)"]
market:
  instruments:
    - { code: TB0826, isin: PL0000900015, kind: bill, maturity: 2026-08-12, referencePrice: 4.00 }
  # 500 bills at 9802.85 cost 4901425.00.
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, holdings: { TB0826: 0, PLN: 4901425.00 } }
    - { code: MT2, role: market-taker, holdings: { TB0826: 0, PLN: 4901424.99 } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: TB0826, side: sell, price: 4.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: TB0826, side: buy, price: 4.00, size: 5m } }
  - { as: MT2, send: { type: order, instrument: TB0826, side: buy, price: 4.00, size: 5m } }
  - at: "2026-02-12 10:30"
    expect: [{ type: balance, participant: MT1, asset: PLN, balance: 0 }]
    count: { settled: 2, settlement.failed: 1 }
  - { at: "12:59:59.999", count: { settlement.failed: 0 } }
  - at: "13:00"
    expect: [{ type: settlement.failed, trade: 2, participant: MT2, reason: cash }]
    count: { settled: 0, balance: 0 }
  - { at: "15:29:59.999", count: { settlement.failed: 0 } }
  - at: "15:30"
    expect: [{ type: settlement.failed, trade: 2, participant: MT2, reason: cash }]
    count: { settled: 0, balance: 0 }
  - at: "2026-02-13 10:30"
    expect: [{ type: settlement.failed, trade: 2, participant: MT2, reason: cash }]
    count: { settled: 0, balance: 0 }
