name: A short repo runs to the end of its extension if the late side objects to ending it early
rules: ["KDPW_CCP repos 3.1"]
market: markets/short-sellers.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-03-12 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-03-12 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10180800.00 }]
  - { at: "2026-02-17 11:00", as: MM2, send: { type: fail.end, trade: 1 }, expect: [{ type: fail, endsAt: "12:00" }] }
  - { as: MM2, send: { type: fail.object, trade: 1 }, expect: [{ type: refused, command: fail.object }] }
  - at: "11:59:59"
    as: MM1
    send: { type: fail.object, trade: 1 }
    expect: [{ type: fail, trade: 1, stage: extension, until: 2026-02-23, endsAt: null }]
  - { at: "2026-02-23 15:29", count: { leg.ended: 0 } }
  # From 12 February to the payment on the 24th: 10180800.00 × 4 % × 12 / 365.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: opening, outcome: compensated, payer: MM1, amount: 13388.45 }]
