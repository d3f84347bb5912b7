name: The venue suspends a member in default and its clients, until the operator resumes each
rules: ["KDPW_CCP repos 7", "Annex I §13"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PLN: 0 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
    - { code: MT1, role: market-taker, clearingMember: MM1 }
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-12 15:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 101.00, size: 10m }
  - at: "15:30"
    expect:
      - { type: default, participant: MM1 }
      - { type: participant.status, participant: MM1, suspended: true }
      - { type: expired, participant: MM1, ref: a }
      - { type: participant.status, participant: MT1, suspended: true }
    count: { participant.status: 2 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: suspended }]
  - at: "2026-02-13 10:00"
    as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: suspended }]
  - { as: OPS, send: { type: participant.resume, participant: MM1 } }
  - as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: accepted }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: suspended }]
  - { as: OPS, send: { type: participant.resume, participant: MT1 } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: accepted }]
