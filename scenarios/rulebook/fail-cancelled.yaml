name: Cancelling a late trade withdraws its instructions and ends the fail
rules: ["KDPW_CCP repos 3.2"]
market: markets/short-sellers.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-12 15:30"
    expect: [{ type: fail, trade: 1, leg: cash, late: MM1, injured: MM2, stage: extension, until: 2026-02-23 }]
  - { at: "2026-02-13 11:00", as: OPS, send: { type: disruption.set, active: true } }
  - as: OPS
    send: { type: trade.cancel, trade: 1, kind: disruption, reason: An outage, override: true }
    expect: [{ type: trade.cancelled, trade: 1 }]
    count: { instruction.withdrawn: 2 }
  - { as: MM2, send: { type: fail.defer, trade: 1 }, expect: [{ type: refused, command: fail.defer }] }
  - { at: "2026-03-06 15:30", count: { settlement.failed: 0, fail: 0, buy-in: 0, leg.ended: 0, transfer: 0 } }
