name: A notice passes up a chain of fails, and one purchase closes all of them out
rules: ["SGS practice §4"]
market: markets/singapore.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: N30, side: sell, price: 100, size: 5m } }
  - as: MM2
    send: { type: order, instrument: N30, side: buy, price: 100, size: 5m }
    expect: [{ type: trade, settles: 2026-02-11, amount: 5044000 }]
  - { as: MM2, send: { type: offer, ref: a, instrument: N30, side: sell, price: 100.1, size: 5m } }
  - as: MM3
    send: { type: order, instrument: N30, side: buy, price: 100.1, size: 5m }
    expect: [{ type: trade, amount: 5049000 }]
  - at: "2026-02-12 09:00"
    as: MM3
    send: { type: buy-in.notify, trade: 2 }
    expect: [{ type: refused, message: { contains: [1 more business day] } }]
  - { at: "2026-02-13 09:00", as: MM1, send: { type: buy-in.notify, trade: 1 }, expect: [{ type: refused, field: trade }] }
  - as: MM2
    send: { type: buy-in.notify, trade: 1 }
    expect: [{ type: buy-in.notice, trade: 1, kind: notice }, { type: buy-in.notice, trade: 2, kind: intention }]
  - as: MM3
    send: { type: buy-in.notify, trade: 2 }
    seenBy: MM1
    expect: [{ type: buy-in.notice, trade: 1, kind: pass-on, requested: false, date: 2026-02-13 }]
    count: { buy-in.notice: 1 }
  - { at: "09:15", as: MM3, send: { type: buy-in.notify, trade: 2 }, expect: [{ type: refused, message: { contains: ["09:15"] } }] }
  - { as: MM2, send: { type: buy-in.request, trade: 1 } }
  - { as: MM3, send: { type: buy-in.request, trade: 2 }, expect: [{ type: buy-in.notice, requested: true }] }
  - { restart: true }
  - { as: MM1, send: { type: offer, ref: z, instrument: N30, side: sell, price: 100.4, size: 5m } }
  - { as: MM4, send: { type: offer, ref: a, instrument: N30, side: sell, price: 100.50, size: 10m } }
  - at: "10:15"
    # 100.50, with 93 days of interest and a commission of 0.10.
    expect:
      - { type: buy-in.ordered, trade: 2 }
      - { type: trade, buyer: MM3, seller: MM4, size: 5m, settles: 2026-02-16, amount: 5071500 }
      - { type: buy-in.executed, trade: 2, amount: 5076500, charges: 5000 }
      - { type: leg.ended, trade: 2, outcome: bought-in, payer: MM2, amount: 27500 }
      - { type: buy-in.executed, trade: 1, amount: 5076500 }
      - { type: leg.ended, trade: 1, outcome: bought-in, payer: MM1, amount: 32500 }
    count: { trade: 1, leg.ended: 2 }
  - at: "2026-02-16 10:30"
    expect:
      - { type: transfer, purpose: close-out, from: MM1, to: MM2, amount: 32500 }
      - { type: transfer, purpose: close-out, from: MM2, to: MM3, amount: 27500 }
      - { type: transfer, purpose: commission, from: MM3, amount: 5000 }
      - { type: settled, trade: 3, participant: MM3 }
  - { at: "2026-03-10 18:00", count: { fail: 0, settlement.overdue: 0, transfer: 0 } }
  - { as: MM1, send: { type: positions.query }, expect: [{ type: positions, positions: [] }] }
