name: A late trade that is not guaranteed is removed after the last batch of the twentieth business day
rules: ["KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { OK0128: 0 } }
    - { code: MT1, role: market-taker }
steps:
  - at: "10:00"
    as: MM1
    send: { type: deal, counterparty: MT1, instrument: OK0128, side: sell, price: 90.00, size: 10m }
  - { as: MT1, send: { type: answer, request: 1, accept: true } }
  - at: "2026-02-12 15:30"
    expect: [{ type: settlement.overdue, participant: MM1, reason: securities, days: 0 }]
    count: { settlement.failed: 3, fail: 0 }
  # Four weeks without a holiday.
  - { at: "2026-03-12 15:29:59.999", count: { leg.ended: 0, transfer: 0 } }
  - at: "15:30"
    expect:
      - { type: instruction.status, instruction: 1-cash, status: removed }
      - { type: leg.ended, trade: 1, outcome: removed, payer: null }
  - { at: "2026-03-13 15:30", count: { settlement.failed: 0, transfer: 0 } }
