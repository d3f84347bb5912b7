name: An unmatched instruction can be matched until 15:30 on the fifth business day, and is then removed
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
  # Due on Thursday the 12th.
  - at: "2026-02-19 15:29:59.999"
    as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash }
    count: { leg.ended: 0, settled: 0 }
  - at: "15:30"
    expect:
      - { type: settled, trade: 1 }
      - { type: instruction.status, instruction: 2-cash, status: removed }
      - { type: message, format: sese.024, participant: MT1, trade: 2 }
      - { type: message, format: sese.024, participant: MM1, trade: 2 }
      - { type: leg.ended, trade: 2, outcome: removed }
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 2-cash }
    expect: [{ type: refused, command: instruction.match }]
