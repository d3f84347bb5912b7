name: Bills settle in the central bank's register, in the same batches and against the same cash
rules: ["KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
    - { code: TB0826, isin: PL0000900015, kind: bill, maturity: 2026-08-12, referencePrice: 4.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, holdings: { PLN: 0, TB0826: 0 } }
steps:
  # 181 days: 10,000 / (1 + 4 % × 181 / 360) = 9,802.85 a bill. MT1 pays with the 11.25m from its bonds.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: TB0826, side: sell, price: 4.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: TB0826, side: buy, price: 4.00, size: 10m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: buy, price: 90.00, size: 12.5m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: sell, price: 90.00, size: 12.5m } }
  - { at: "17:29:59.999", count: { instruction: 2 } }
  # No sese.ins: each side gets a sese.023 and a sese.024.
  - at: "17:30"
    expect:
      - { type: cleared, trade: 1, novated: false }
      - { type: instruction, instruction: 1-cash, place: NBP, amount: 9802850, deliverer: MM1, receiver: MT1,
          account: null }
    count: { message: 4 }
  - at: "2026-02-12 10:30"
    expect: [{ type: balance, participant: MT1, asset: PLN, balance: 1447150 }]
    count: { settled: 4 }
