name: A changed throttle still counts the commands accepted in the last second
rules: ["§21d(2)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: OPS, send: { type: throttle.set, participant: MT1, perSecond: 2 } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: OPS, send: { type: throttle.set, participant: MT1, perSecond: 3 } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: throttled }]
  # All three still count after a lower limit has come and gone.
  - { as: OPS, send: { type: throttle.set, participant: MT1, perSecond: 1 } }
  - { as: OPS, send: { type: throttle.set, participant: MT1, perSecond: 3 } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: throttled }]
