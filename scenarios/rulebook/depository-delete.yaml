name: Deleting a matched instruction takes both sides, and the rest of the trade goes with it
rules: ["KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - at: "10:00"
    as: MM1
    send: { type: deal, counterparty: MT1, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-12, end: 2026-02-19 }
  - { as: MT1, send: { type: answer, request: 1, accept: true } }
  - { as: MM1, send: { type: deal, counterparty: MT1, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT1, send: { type: answer, request: 2, accept: true } }
  - at: "11:00"
    as: MM1
    send: { type: instruction.delete, instruction: 1-opening }
    expect: [{ type: instruction.status, instruction: 1-opening, status: pending, deletedBy: [MM1] }]
    count: { leg.ended: 0 }
  - as: MT1
    send: { type: instruction.delete, instruction: 1-opening }
    expect:
      - { type: instruction.status, instruction: 1-opening, status: deleted }
      - { type: instruction.status, instruction: 1-closing, status: deleted }
      - { type: leg.ended, trade: 1, outcome: deleted }
  - as: OPS
    send: { type: trade.cancel, trade: 1, kind: error, reason: too late }
    expect: [{ type: rejected, code: too-late }]
  # One side's wish does not stop the other trade.
  - { as: MM1, send: { type: instruction.delete, instruction: 2-cash } }
  - { at: "2026-02-19 15:30", expect: [{ type: settled, trade: 2 }], count: { settled: 2 } }
