name: A request for which the securities are lacking waits, until they come, it is cancelled or the day ends
rules: ["MAS facility"]
date: 1998-06-29
market:
  profile: sgs
  instruments: [{ code: N04, isin: SG7CC1000004, kind: fixed, coupon: 5.125, maturity: 2004-11-15, referencePrice: 105.5 }]
  participants:
    - { code: MM1, role: market-maker }
    - { code: MM2, role: market-maker }
    - { code: BANK, role: market-taker, holdings: { N04: 0 }, collateral: { N04: 10m } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: N04, side: sell, price: 105.9, size: 5m } }
  - { as: MM2, send: { type: order, instrument: N04, side: buy, price: 105.9, size: 5m } }
  - { at: "1998-06-30 10:00", as: MM1, send: { type: offer, ref: b, instrument: N04, side: sell, price: 106.2, size: 5m } }
  - { as: MM2, send: { type: order, instrument: N04, side: buy, price: 106.2, size: 5m } }
  - at: "17:00"
    as: BANK
    send: &request { type: facility.request, reference: A, instrument: N04, size: 20m }
    expect: [{ type: facility.status, status: queued, code: SONL001001 }, { type: message, text: { contains: [PEND//LACK] } }]
  - as: BANK
    send: { <<: *request, reference: B, size: 10m }
    # The day before closed at 105.90, which is 106.54 with interest.
    expect:
      - { type: facility.status, status: accepted, price: 104.41, amount: 10441000.00, endAmount: 10442144.22 }
      - { type: facility.status, status: queued, code: SONL001002 }
  - { as: BANK, send: { <<: *request, reference: C, size: 10m } }
  - as: BANK
    send: { type: facility.cancel, previous: A }
    expect: [{ type: facility.status, reference: A, status: cancelled }, { type: facility.status, reference: B, code: SONL001001 }]
  - as: BANK
    send: { type: collateral.release, asset: N04, amount: 10m, purpose: deposit }
    expect: [{ type: facility.status, reference: B, status: opened }, { type: facility.status, reference: C, code: SONL001001 }]
  - { as: BANK, send: { type: facility.cancel, previous: B }, expect: [{ type: facility.status, status: rejected }] }
  - { at: "19:00", expect: [{ type: facility.status, reference: C, status: cancelled }] }
