name: Only its two sides learn of a fail, and the market sees a buy-in as any other trade
rules: ["KDPW_CCP repos 3.2", "Annex I §12"]
market: markets/short-sellers.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "2026-02-12 15:30", seenBy: MM2, expect: [{ type: fail, late: MM1 }], count: { settlement.failed: 0 } }
  - { at: "2026-02-13 15:30", seenBy: MM3, count: { transfer: 0, balance: 0, settlement.overdue: 0 } }
  - { as: MM2, send: { type: fail.defer, trade: 1 }, seenBy: MM1, expect: [{ type: fail, deferralAsked: true }] }
  - { at: "2026-02-24 10:00", seenBy: MM4, count: { fail: 0, transfer: 0, settlement.failed: 0 } }
  - { as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - at: "11:00"
    seenBy: MM4
    expect: [{ type: trade, size: 10m, buyer: null, seller: null }]
    count: { buy-in: 0, buy-in.result: 0, leg.ended: 0 }
