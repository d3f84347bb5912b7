name: A bill's buy-in waits for an offer, costs ten basis points, and may leave the buyer owing
rules: ["SGS practice §4"]
date: 2026-02-09
market: markets/singapore.yaml
steps:
  - { at: "2026-02-09 10:00", as: MM1, send: { type: offer, ref: a, instrument: BS26, side: sell, price: 3.5, size: 10m } }
  - as: MM2
    send: { type: order, instrument: BS26, side: buy, price: 3.5, size: 10m }
    # 97 days at 3.5 give 99.070.
    expect: [{ type: trade, settles: 2026-02-10, amount: 9907000 }]
  - at: "2026-02-11 16:00"
    as: MM2
    send: { type: buy-in.request, trade: 1 }
    expect: [{ type: buy-in.notice, date: 2026-02-12 }]
  - { at: "2026-02-12 10:15", expect: [{ type: buy-in.result, cost: null }], count: { leg.ended: 0 } }
  - { at: "2026-02-13 10:00", as: MM4, send: { type: offer, ref: a, instrument: BS26, side: sell, price: 3.9, size: 10m } }
  - at: "10:15"
    # 91 days at 3.9 give 99.028, and 0.1 % for those days is 2,493.15.
    expect:
      - { type: buy-in.executed, amount: 9905293.15, charges: 2493.15 }
      - { type: leg.ended, payer: MM2, amount: 1706.85 }
