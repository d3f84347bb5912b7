name: A short repo at a negative rate that never opens ends with no interest either way
rules: ["KDPW_CCP repos 3.1"]
market: markets/short-sellers.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: -0.50, size: 10m,
            start: 2026-02-12, end: 2026-03-12 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: -0.50, size: 10m, start: 2026-02-12,
            end: 2026-03-12 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10180800.00 }]
  - { at: "2026-02-23 15:29", count: { leg.ended: 0 } }
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: opening, outcome: compensated, amount: 0 }]
  # Only the last penalty is paid.
  - { at: "2026-02-24 09:00", expect: [{ type: transfer, purpose: penalty, amount: 101.81 }], count: { transfer: 1 } }
