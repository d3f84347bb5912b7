name: A demand is measured from the last trade of the 15 minutes before, else from the fixing
rules: ["Annex O §6(1)", "Annex O §7"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 10m } }
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 10m } }
  - { at: "09:30", expect: [{ type: fixing, price: 100.00 }] }
  - { as: MM2, send: { type: quote.suspend, instrument: DS1033 } }
  - { as: MM3, send: { type: quote.suspend, instrument: DS1033 } }
  - { at: "10:00", as: MM1, send: { type: offer, ref: o1, instrument: DS1033, side: sell, price: 100.89, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.89, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 1, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 1, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 1, reason: Off market }
    expect: [{ type: rejected, code: within-tolerance }]
  # Exactly 15 minutes on, trade 1 is the measure.
  - { at: "10:15", as: MM1, send: { type: offer, ref: o2, instrument: DS1033, side: sell, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 2, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 2, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 2, reason: Off market }
    expect: [{ type: rejected, code: within-tolerance }]
  # Now the fixing is. Neither a repo before the trade nor a trade after it counts.
  - { at: "10:20", as: OPS, send: { type: repo.price, instrument: DS1033, price: 100.90 } }
  - at: "10:30:00.001"
    as: MM1
    send: { type: offer, ref: o3, instrument: DS1033, side: sell, price: 100.90, size: 5m }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.90, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o4, instrument: DS1033, side: sell, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 3, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 3, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 3, reason: Off market }
    seenBy: MT2
    expect:
      - { type: trade.cancelled, trade: 3, kind: unilateral, isin: PL0000115291, price: 100.90,
          tradeTime: "10:30:00.001", buyer: null, seller: null, reason: null }
  - at: "11:00"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 4, accept: true } }
  - { as: MM1, send: { type: offer, ref: o6, instrument: DS1033, side: sell, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 6, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 5, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 6, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 6, kind: unilateral }]
  # Nor does a cancelled trade.
  - { as: MM1, send: { type: offer, ref: o7, instrument: DS1033, side: sell, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 7, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 6, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 7, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 7, kind: unilateral }]
  # A deal does.
  - { as: MT1, send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.50, size: 30m } }
  - { as: MM1, send: { type: answer, request: 7, accept: true } }
  - { as: MM1, send: { type: offer, ref: o9, instrument: DS1033, side: sell, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.90, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 9, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 8, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 9, reason: Off market }
    expect: [{ type: rejected, code: within-tolerance }]
  # Before the day's first fixing, the previous day's stands.
  - at: "2026-02-11 09:00"
    as: MM1
    send: { type: offer, ref: o10, instrument: DS1033, side: sell, price: 99.10, size: 5m }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 99.10, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 10, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 9, accept: false } }
  - as: MT1
    send: { type: cancel.demand, trade: 10, reason: Off market }
    expect: [{ type: trade.cancelled, trade: 10, kind: unilateral }]
    count: { cancel.referred: 0 }
