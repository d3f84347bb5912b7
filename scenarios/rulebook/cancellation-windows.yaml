name: A cancellation is asked and agreed within 30 minutes, or 15 for T+0, and by 17:05, the last instant included
rules: ["Annex O §2(5)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 50m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { at: "10:30", as: MT1, send: { type: cancel.request, trade: 1, reason: Keyed in error } }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, expect: [{ type: trade.cancelled, trade: 1 }] }
  - as: MT2
    send: { type: cancel.request, trade: 2, reason: Keyed in error }
    expect: [{ type: request, request: 2, until: "2026-02-10T10:30:00.000+01:00" }]
  - at: "10:30:00.001"
    as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: request.ended, request: 2, outcome: lapsed }, { type: rejected, code: unknown-request }]
  - as: MT2
    send: { type: cancel.request, trade: 2, reason: Keyed in error }
    expect: [{ type: rejected, code: too-late, rule: "Annex O §2(5)" }]
  # Trades 3 and 4 are repos that open today. Trade 5 opens tomorrow, and has the full half hour.
  - at: "11:00"
    as: MM1
    send: { type: repo.offer, ref: b, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-10,
            end: 2026-02-11 }
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-12 }
  - as: MT3
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-12 }
  - { at: "11:05", count: { trade: 3 } }
  - { at: "11:20", as: MT1, send: { type: cancel.request, trade: 3, reason: Keyed in error } }
  - { as: MM1, send: { type: answer, request: 6, accept: true }, expect: [{ type: trade.cancelled, trade: 3 }] }
  - at: "11:20:00.001"
    as: MT2
    send: { type: cancel.request, trade: 4, reason: Keyed in error }
    expect: [{ type: rejected, code: too-late, rule: "Annex O §2(5)" }]
  - { at: "11:35", as: MT3, send: { type: cancel.request, trade: 5, reason: Keyed in error } }
  - { as: MM1, send: { type: answer, request: 7, accept: true }, expect: [{ type: trade.cancelled, trade: 5 }] }
  # Trades 6 and 7 can be cancelled after the close, but have only ten minutes.
  - { at: "16:55", as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { at: "17:05", as: MT1, send: { type: cancel.request, trade: 6, reason: Keyed in error } }
  - { as: MM1, send: { type: answer, request: 8, accept: true }, expect: [{ type: trade.cancelled, trade: 6 }] }
  - at: "17:05:00.001"
    as: MT2
    send: { type: cancel.request, trade: 7, reason: Keyed in error }
    expect: [{ type: rejected, code: too-late, rule: "Annex O §2(5)" }]
  - at: "2026-02-11 10:00"
    as: MT2
    send: { type: cancel.request, trade: 7, reason: Keyed in error }
    expect: [{ type: rejected, code: too-late, rule: "Annex O §2(5)" }]
