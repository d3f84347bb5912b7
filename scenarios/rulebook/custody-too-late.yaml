name: A match that misses a batch waits for the next, and one after 15:30 leaves the client late
rules: ["PR03/06"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096", simulated: false } }
steps:
  - at: "10:00"
    as: MM1
    send: { type: deal, counterparty: MT1, instrument: OK0128, side: sell, price: 90.00, size: 10m }
  - { as: MT1, send: { type: answer, request: 1, accept: true } }
  - { as: MM1, send: { type: deal, counterparty: MT1, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT1, send: { type: answer, request: 2, accept: true } }
  - at: "2026-02-12 15:29:59.999"
    as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash }
    count: { settled: 0 }
  - at: "15:30"
    expect:
      - { type: settled, trade: 1 }
      - { type: settlement.overdue, trade: 2, participant: MT1, reason: unmatched, days: 0 }
    count: { settled: 2 }
  - { at: "15:30:00.001", as: CUSTPLPW, send: { type: instruction.match, instruction: 2-cash }, count: { settled: 0 } }
  - { at: "2026-02-13 10:30", expect: [{ type: settled, trade: 2 }], count: { settled: 2 } }
