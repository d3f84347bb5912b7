name: A waiver lifts one market maker's duty, and a security's suspension lifts everyone's in that security
rules: ["§14(2)", "§19(1)"]
market: markets/groups.yaml
steps:
  - at: "08:00"
    as: OPS
    send: { type: waiver.set, participant: MM1, instrument: DS1033, active: true }
    seenBy: MM1
    expect: [{ type: waiver, participant: MM1, instrument: DS1033, active: true }]
  - at: "09:00"
    as: MM3
    send: { type: quote, instrument: WS0447, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - at: "13:00"
    as: OPS
    send: { type: waiver.set, participant: MM2, active: true }
    seenBy: MM3
    count: { waiver: 0 }
  - { at: "15:00", as: OPS, send: { type: instrument.suspend, instrument: WS0447 } }
  # A halt of the repo market is no excuse.
  - { as: OPS, send: { type: trading.halt, instrument: DS1034, market: repo } }
  # Half of MM2's day is excused, and a quarter of WS0447's.
  - at: "17:00"
    expect:
      - { type: duty, participant: MM1, instrument: DS1033, requiredSeconds: 0, met: true }
      - { type: duty, participant: MM1, instrument: DS1034, requiredSeconds: 18000, met: false }
  - as: MM2
    send: { type: duty.query, instrument: WS0447 }
    expect: [{ type: duty.status, requiredSeconds: 9000, met: false }]
  - as: MM3
    send: { type: duty.query, instrument: WS0447 }
    expect: [{ type: duty.status, quotedSeconds: 21600, requiredSeconds: 13500, met: true }]
  - { as: MM3, send: { type: duty.query, instrument: DS1033 }, expect: [{ type: duty.status, requiredSeconds: 18000 }] }
  # It lasts until it is ended.
  - { at: "2026-02-11 11:00", as: OPS, send: { type: waiver.set, participant: MM2, active: false } }
  - at: "17:00"
    seenBy: MM2
    expect:
      - { type: duty, instrument: DS1033, requiredSeconds: 13500 }
      - { type: duty, instrument: WS0447, requiredSeconds: 0, met: true }
