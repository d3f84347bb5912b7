name: A trade that has ended in compensation can no longer be cancelled
rules: ["KDPW_CCP repos 3.1"]
market: markets/short-sellers.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-02-13 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-02-13 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10180800.00 }]
  - { at: "2026-02-12 15:00", as: OPS, send: { type: disruption.set, active: true } }
  # 10180800.00 × 4 % / 365.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: opening, outcome: compensated, payer: MM1, amount: 1115.70 }]
  # The operator's seven days have not run out.
  - as: OPS
    send: { type: trade.cancel, trade: 1, kind: disruption, reason: An outage, override: true }
    expect: [{ type: rejected, code: too-late }]
    count: { trade.cancelled: 0 }
  - at: "2026-02-13 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 1115.70 }]
