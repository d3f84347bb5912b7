name: An unmatched opening leg waits only until the business day before the repo closes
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
    send: { type: repo.offer, ref: a, kind: buy-sell-back, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-16 }
  - as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: OK0128, side: buy, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-16 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MM1
    send: { type: repo.offer, ref: b, kind: buy-sell-back, instrument: OK0128, side: sell, rate: 3.65, size: 5m,
            start: 2026-02-11, end: 2026-02-16 }
  - as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: OK0128, side: buy, rate: 3.65, size: 5m,
            start: 2026-02-11, end: 2026-02-16 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  - at: "2026-02-13 15:00"
    as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-opening }
    count: { leg.ended: 0 }
  - { as: CUSTPLPW, send: { type: instruction.match, instruction: 1-closing } }
  - at: "15:30"
    expect:
      - { type: settled, trade: 1, leg: opening }
      - { type: instruction.status, instruction: 2-opening, status: removed }
      - { type: instruction.status, instruction: 2-closing, status: removed }
      - { type: leg.ended, trade: 2, outcome: removed }
  # The repo that opened late closes on its own date.
  - { at: "2026-02-16 10:30", expect: [{ type: settled, trade: 1, leg: closing }], count: { settled: 2 } }
