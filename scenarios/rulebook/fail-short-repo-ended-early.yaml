name: The injured side ends a short repo an hour after it asks, with interest to the day of payment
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
  - at: "2026-02-17 11:00"
    as: MM2
    send: { type: fail.end, trade: 1 }
    expect: [{ type: fail, trade: 1, stage: extension, endsAt: "12:00" }]
  - { at: "11:59:59.999", count: { leg.ended: 0 } }
  # From 12 February to the payment on the 18th: 10180800.00 × 4 % × 6 / 365.
  - at: "12:00"
    expect: [{ type: leg.ended, trade: 1, leg: opening, outcome: compensated, payer: MM1, amount: 6694.22 }]
  - { as: MM1, send: { type: fail.object, trade: 1 }, expect: [{ type: refused, command: fail.object }] }
  # The 17th does not end with the leg late, so it carries no penalty.
  - at: "2026-02-18 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 6694.22 }]
    count: { transfer: 1, settlement.failed: 0 }
