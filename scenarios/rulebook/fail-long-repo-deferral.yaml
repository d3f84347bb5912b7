name: A deferral gives the buy-in of an opening leg seven more days, and interest runs through them
rules: ["KDPW_CCP repos 3.1", "Annex I §12"]
market: markets/short-sellers.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-04-14 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-04-14 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10180800.00 }]
  - at: "2026-03-04 15:29"
    as: MM2
    send: { type: fail.defer, trade: 1 }
    expect: [{ type: fail, trade: 1, stage: buy-in, deferralAsked: true }]
  - at: "15:30"
    expect: [{ type: fail, trade: 1, leg: opening, late: MM1, injured: MM2, stage: deferral, until: 2026-03-13 }]
    count: { leg.ended: 0 }
  - { at: "2026-03-13 15:29", count: { buy-in: 7, leg.ended: 0 } }
  # From 12 February to the payment on Monday 16 March: 10180800.00 × 4 % × 32 / 365.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: opening, outcome: compensated, payer: MM1, amount: 35702.53 }]
  - at: "2026-03-16 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 35702.53 }]
