name: A cancelled trade is never instructed, or has its instructions withdrawn
rules: ["Annex I §3", "Annex O §2(5)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - { at: "10:29:59.999", as: MT1, send: { type: cancel.request, trade: 1, reason: Keyed in error } }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: trade.cancelled, trade: 1 }]
    count: { instruction.withdrawn: 0 }
  - at: "11:00"
    as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
    count: { instruction: 0 }
  - { as: MM1, send: { type: answer, request: 3, accept: true } }
  # The hold ends at the last instant of the window.
  - at: "11:30"
    as: MT1
    send: { type: cancel.request, trade: 2, reason: Keyed in error }
    expect: [{ type: instruction, trade: 2 }]
  - as: MM1
    send: { type: answer, request: 4, accept: true }
    expect: [{ type: trade.cancelled, trade: 2 }, { type: instruction.withdrawn }]
  - { at: "2026-02-18 16:00", count: { settled: 0, settlement.failed: 0 } }
