name: A correction and a cancellation are reported for each side that was
rules: ["KDPW_CCP repos 1", "PR05/06"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, sftrReporting: true }
    - { code: MT1, role: market-taker }
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, count: { repo.reported: 3 } }
  - as: OPS
    send: { type: trade.correct, trade: 1, reason: wrong amount, endAmount: 9006000 }
    expect: [{ type: repo.reported, participant: MM1, action: corrected }]
    count: { repo.reported: 3 }
  - { as: MM1, send: { type: cancel.request, trade: 1, reason: mistake } }
  # A CANC for each leg and side, and three auth.052.
  - as: MT1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: repo.reported, participant: MM1, action: cancelled }]
    count: { repo.reported: 3, message: 7 }
