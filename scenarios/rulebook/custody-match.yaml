name: A trade between two custodians' clients settles once both have matched it
rules: ["PR03/06"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, custodian: { bic: BANKPLPW, account: "7", simulated: false } }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096", simulated: false } }
steps:
  - at: "10:00"
    as: MM1
    send: { type: deal, counterparty: MT1, instrument: OK0128, side: sell, price: 90.00, size: 10m }
  - { as: MT1, send: { type: answer, request: 1, accept: true } }
  - at: "10:30"
    expect: [{ type: instruction.status, instruction: 1-cash, status: unmatched, unmatchedBy: [MM1, MT1] }]
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash }
    expect: [{ type: instruction.status, status: unmatched, unmatchedBy: [MM1] }]
  - { at: "2026-02-12 10:30", count: { settled: 0, settlement.failed: 0 } }
  - as: BANKPLPW
    send: { type: instruction.match, terms: { movement: deliver, account: "7", instrument: OK0128, size: 10m,
            settles: 2026-02-12, amount: 9m, currency: PLN } }
    expect: [{ type: instruction.status, instruction: 1-cash, status: pending, unmatchedBy: null }]
  - { at: "13:00", count: { settled: 2 } }
