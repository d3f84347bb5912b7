name: A long repo whose opening leg cannot be bought in on seven days ends, with interest for the wait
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
  - { at: "2026-03-04 15:29", count: { buy-in: 7, buy-in.result: 7, trade: 0, leg.ended: 0 } }
  # From 12 February to the payment on 5 March: 10180800.00 × 4 % × 21 / 365.
  - at: "15:30"
    expect: [{ type: leg.ended, trade: 1, leg: opening, outcome: compensated, payer: MM1, amount: 23429.79 }]
  - at: "2026-03-05 09:00"
    expect: [{ type: transfer, purpose: compensation, from: MM1, to: MM2, asset: PLN, amount: 23429.79 }]
  - { at: "2026-04-15 15:30", count: { buy-in: 0, settled: 0, settlement.failed: 0, transfer: 0 } }
