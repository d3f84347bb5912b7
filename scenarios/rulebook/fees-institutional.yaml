name: An institutional investor pays 80 on a cash deal, which earns the market maker 40, and 30 in its segment
rules: ["Annex P I.B", "Annex Q"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 80.00 }
steps:
  # Each trade is worth 8m.
  - at: "10:00"
    as: INV1
    send: { type: deal, counterparty: MM1, instrument: OK0128, side: buy, price: 80.00, size: 10m }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: fee, participant: INV1, amount: 640.00 }, { type: commission, participant: MM1, amount: 320 }]
    count: { fee: 1 }
  - { as: MM1, send: { type: deal, counterparty: INV1, instrument: OK0128, side: buy, price: 80.00, size: 10m } }
  - as: INV1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: commission, participant: MM1, amount: 320 }, { type: fee, participant: INV1, amount: 640.00 }]
    count: { fee: 1 }
  - as: MM1
    send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 80.00, size: 100m, segment: institutional }
  - as: INV1
    send: { type: order, instrument: OK0128, side: buy, price: 80.00, size: 10m, segment: institutional }
    expect: [{ type: fee, participant: INV1, amount: 240.00 }]
    count: { fee: 1, commission: 0 }
  # A repo deal earns no commission: 8m × 7 / 365 × 2.5 bp from each.
  - as: INV1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: OK0128, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 3, accept: true }
    expect: [{ type: fee, participant: INV1, amount: 38.36 }, { type: fee, participant: MM1, amount: 38.36 }]
    count: { commission: 0 }
  - as: INV1
    send: { type: fees.query }
    expect: [{ type: fee.statement, monthly: 0, cash: 1520, repo: 38.36, total: 1558.36 }]
  - as: MM1
    send: { type: fees.query }
    expect: [{ type: fee.statement, cash: 0, commission: 640, total: 36898.36 }]
  - { as: OPS, send: { type: trade.cancel, trade: 1, kind: error, reason: System fault } }
  - { as: MM1, send: { type: fees.query }, expect: [{ type: fee.statement, commission: 320 }] }
