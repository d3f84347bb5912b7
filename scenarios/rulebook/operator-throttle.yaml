name: A throttle counts each participant's accepted commands over the last second, and the operator can change it
rules: ["§21d(2)(b)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  settings: { access: { throttle: 2 } }
steps:
  - { at: "10:00:00.500", as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  # A rejected command is not counted.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.001, size: 5m }
    expect: [{ type: rejected, code: off-tick }]
  - { at: "10:00:00.900", as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: throttled }]
  - { as: MT2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  # The second slides: it does not start again on the clock's.
  - at: "10:00:01.499"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: throttled }]
  - { at: "10:00:01.500", as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - at: "10:00:01.899"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: throttled }]
  - { at: "10:00:01.900", as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - at: "10:00:30"
    as: OPS
    send: { type: throttle.set, participant: MT1, perSecond: 3 }
    seenBy: MT1
    expect: [{ type: participant.status, perSecond: 3 }]
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: throttled }]
  # The operator is not throttled itself.
  - { at: "10:01", as: OPS, send: { type: throttle.set, perSecond: 1 } }
  - { as: OPS, send: { type: throttle.set, participant: MT3, perSecond: null } }
  - { as: OPS, send: { type: throttle.set, participant: MT4, perSecond: 2 } }
  - { as: MT2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - as: MT2
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: throttled }]
  - { as: MT3, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT3, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: MT3, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
