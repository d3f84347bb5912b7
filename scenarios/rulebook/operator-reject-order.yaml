name: A malformed message is rejected first, then a suspended sender, then a throttled one, then what is not permitted
rules: ["§21d(2)", "§36(8)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: OPS, send: { type: throttle.set, participant: MT1, perSecond: 1 } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: OPS, send: { type: participant.suspend, participant: MT1 } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: hold, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: bad-message }]
  - as: MT1
    send: { type: offer, ref: a, instrument: XX0000, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: suspended }]
  - { as: OPS, send: { type: participant.resume, participant: MT1 } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: hold, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: bad-message }]
  - as: MT1
    send: { type: offer, ref: a, instrument: XX0000, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: throttled }]
  - at: "10:00:01"
    as: MT1
    send: { type: offer, ref: a, instrument: XX0000, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MT1
    send: { type: order, instrument: XX0000, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: unknown-instrument }]
