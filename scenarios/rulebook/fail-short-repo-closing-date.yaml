name: A repo that has not opened by the business day before it closes ends then, for the whole repo's interest
rules: ["KDPW_CCP repos 3.1"]
market: markets/short-sellers.yaml
steps:
  # It closes on a Monday, so the last day is Friday.
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-02-16 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-02-16 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10180800.00, endAmount: 10185262.82 }]
  - at: "2026-02-12 15:30"
    expect: [{ type: fail, trade: 1, leg: opening, late: MM1, injured: MM2, stage: extension, until: 2026-02-13 }]
  - { at: "2026-02-13 15:29", count: { leg.ended: 0 } }
  # 10180800.00 × 4 % × 4 / 365.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: opening, outcome: compensated, payer: MM1, amount: 4462.82 }]
  - at: "2026-02-16 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 4462.82 }]
  - { at: "2026-02-17 15:30", count: { settled: 0, settlement.failed: 0, transfer: 0 } }
