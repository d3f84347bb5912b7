name: A cancellation costs 500 each or 1 000 from one, and a monthly fee covers the first 2 000
rules: ["Annex P III", "Annex P I.A.1"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: o1, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o2, instrument: DS1033, side: sell, price: 101.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 101.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o3, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: o4, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 4, reason: Mistyped } }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect:
      - { type: fee.cancellation, participant: MT1, amount: 500, covered: 500 }
      - { type: fee.cancellation, participant: MM1, amount: 500, covered: 500 }
  - { as: MT1, send: { type: cancel.request, trade: 3, reason: Mistyped, paysBoth: true } }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: fee.cancellation, participant: MT1, amount: 1000, covered: 1000 }]
    count: { fee.cancellation: 1 }
  - { as: MT1, send: { type: cancel.request, trade: 2, reason: Mistyped } }
  - { as: MM1, send: { type: answer, request: 3, accept: false }, count: { fee.cancellation: 0 } }
  - as: MT1
    send: { type: cancel.demand, trade: 2, reason: Off market }
    expect: [{ type: fee.cancellation, participant: MT1, amount: 1000, covered: 500 }]
    count: { fee.cancellation: 1 }
  - { as: MT1, send: { type: cancel.request, trade: 1, reason: Mistyped } }
  - as: MM1
    send: { type: answer, request: 4, accept: true }
    expect:
      - { type: fee.cancellation, participant: MT1, amount: 500, covered: 0 }
      - { type: fee.cancellation, participant: MM1, amount: 500, covered: 500 }
  - as: MT1
    send: { type: fees.query }
    expect: [{ type: fee.statement, cash: 0, cancellations: 1000, total: 19750 }]
  - { as: MM1, send: { type: fees.query }, expect: [{ type: fee.statement, cancellations: 0, total: 37500 }] }
  # An institutional investor has no monthly fee, and so no allowance.
  - { as: INV1, send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - { as: MM1, send: { type: answer, request: 5, accept: true } }
  - { as: INV1, send: { type: cancel.request, trade: 5, reason: Mistyped } }
  - as: MM1
    send: { type: answer, request: 6, accept: true }
    expect: [{ type: fee.cancellation, participant: INV1, amount: 500, covered: 0 }]
  - at: "2026-03-02 10:00"
    as: MM1
    send: { type: offer, ref: o6, instrument: DS1033, side: sell, price: 100.00, size: 5m }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: cancel.request, trade: 6, reason: Mistyped } }
  - as: MM1
    send: { type: answer, request: 7, accept: true }
    expect: [{ type: fee.cancellation, participant: MT1, amount: 500, covered: 500 }]
