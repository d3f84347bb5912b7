name: A deal has no collar, trips no breaker, and moves only the turnover
rules: ["§27a", "§21a(4)", "Annex M III"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 110.00, size: 30m }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, price: 110.00 }]
    count: { halted: 0 }
  - as: MT1
    send: { type: instrument.query, instrument: DS1033 }
    expect: [{ type: instrument, referencePrice: 100.00, status: trading }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 105.01, size: 100m }
    expect: [{ type: rejected, code: outside-collar }]
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 95.00, size: 100m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.10, size: 100m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, price: 100.10 }]
    count: { halted: 0 }
  - at: "19:00"
    expect:
      - { type: daily.list, cash: [{ instrument: DS1033, low: 100.10, high: 100.10, average: 100.10, turnover: 35m }] }
  - at: "2026-02-11 09:00"
    as: MT1
    send: { type: instrument.query, instrument: DS1033 }
    expect: [{ type: instrument, referencePrice: 100.10 }]
