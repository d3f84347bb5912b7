name: A short repo that has not opened after seven business days ends, and its seller pays interest for the wait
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
  - { at: "2026-02-12 15:29", count: { fail: 0 } }
  - at: "15:30"
    expect: [{ type: fail, trade: 1, leg: opening, late: MM1, injured: MM2, stage: extension, until: 2026-02-23 }]
  - { at: "2026-02-23 15:29", count: { leg.ended: 0 } }
  # From 12 February to the payment on the 24th: 10180800.00 × 4 % × 12 / 365.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: opening, outcome: compensated, payer: MM1, amount: 13388.45 }]
  - at: "2026-02-24 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 13388.45 }]
  # The closing leg has gone with it.
  - { at: "2026-03-13 15:30", count: { buy-in: 0, settled: 0, settlement.overdue: 0, transfer: 0 } }
