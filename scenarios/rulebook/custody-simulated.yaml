name: A simulated custodian matches at once, and gets its client's SWIFT message at the trade
rules: ["PR03/06"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096" } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - as: MT1
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }
    expect: [{ type: message, format: MT541, participant: MT1, custodian: CUSTPLPW, trade: 1 }]
  - { at: "10:30", expect: [{ type: instruction.status, instruction: 1-cash-out, status: pending, unmatchedBy: null }] }
  - { at: "2026-02-12 10:30", count: { settled: 2 } }
