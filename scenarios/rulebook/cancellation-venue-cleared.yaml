name: A trade that the venue clears can be cancelled only until the venue has instructed it
rules: ["Annex O §2(5)", "Annex I §5"]
market:
  instruments:
    - { code: TB0826, isin: PL0000900015, kind: bill, maturity: 2026-08-12, referencePrice: 4.00 }
  # With the standard times the window always shuts first.
  settings: { clearing: { sameDayRuns: [{ madeBy: "09:30", at: "09:35" }] } }
steps:
  - at: "09:25"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: TB0826, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: TB0826, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: TB0826, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - { at: "09:30", count: { trade: 2 } }
  - { at: "09:34:59.999", as: MT1, send: { type: cancel.request, trade: 1, reason: Keyed in error } }
  - { as: MM1, send: { type: answer, request: 3, accept: true }, expect: [{ type: trade.cancelled, trade: 1 }] }
  - at: "09:35:00.001"
    as: MT2
    send: { type: cancel.request, trade: 2, reason: Keyed in error }
    expect: [{ type: cleared, trade: 2 }, { type: rejected, code: too-late }]
    count: { cleared: 1 }
