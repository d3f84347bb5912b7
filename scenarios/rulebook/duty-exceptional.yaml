name: One market maker's exceptional circumstances lift only its own duty, and its own suspension lifts none
rules: ["Annex G §5", "§14(1)"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - as: MM4
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - at: "10:00"
    as: MM1
    send: { type: exceptional.set, active: true, reason: Pricing system down }
    expect: [{ type: exceptional, participant: MM1, active: true }]
  - as: MM2
    send: { type: exceptional.set, participant: MM3, active: true, reason: Hearsay }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MT1
    send: { type: exceptional.set, active: true, reason: No duty to lift }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: OPS, send: { type: exceptional.set, participant: MM2, active: true, reason: Told by telephone } }
  - { as: OPS, send: { type: participant.suspend, participant: MM4 } }
  - { at: "12:00", as: MM1, send: { type: exceptional.set, active: false, reason: Repaired } }
  # A market maker cannot end what the operator declared for the market.
  - { at: "16:00", as: OPS, send: { type: exceptional.set, active: true, reason: Extreme volatility } }
  - { as: MM3, send: { type: exceptional.set, active: false, reason: All is well here } }
  # Of the 8 hours, MM1 is excused 3, MM2 7, and the others 1.
  - at: "17:00"
    expect:
      - { type: duty, participant: MM1, quotedSeconds: 18000, requiredSeconds: 11250, met: true }
      - { type: duty, participant: MM2, requiredSeconds: 2250, met: false }
      - { type: duty, participant: MM3, requiredSeconds: 15750 }
      - { type: duty, participant: MM4, quotedSeconds: 3600, requiredSeconds: 15750, met: false }
