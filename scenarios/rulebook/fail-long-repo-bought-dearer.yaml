name: The seller of a long repo pays what a buy-in of its opening leg costs above the opening amount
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
  - at: "2026-02-23 15:30"
    expect: [{ type: fail, trade: 1, leg: opening, late: MM1, injured: MM2, stage: buy-in, until: 2026-03-04 }]
    count: { buy-in: 0 }
  - at: "2026-02-24 10:00"
    as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 101.00, size: 10m }
  - { at: "10:59:59.999", count: { buy-in: 0 } }
  # (1010.00 + 20.38) × 10000, less 10180800.00.
  - at: "11:00"
    expect:
      - { type: buy-in, trade: 1, leg: opening, securities: [{ instrument: DS1033, size: 10m }] }
      - { type: trade, trade: 2, buyer: MM2, seller: MM3, price: 101.00, size: 10m, settles: 2026-02-26 }
      - { type: buy-in.result, trade: 1, cost: 10303800.00 }
      - { type: leg.ended, trade: 1, leg: opening, outcome: bought-in, payer: MM1, amount: 123000.00 }
  - at: "2026-02-25 09:00"
    expect: [{ type: transfer, purpose: buy-in, from: MM1, to: MM2, asset: PLN, amount: 123000.00 }]
    count: { transfer: 1, settlement.failed: 0 }
  - { at: "2026-02-26 10:30", expect: [{ type: settled, trade: 2, participant: MM2 }], count: { settled: 2 } }
