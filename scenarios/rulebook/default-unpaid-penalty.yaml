name: A member that cannot pay a penalty is in default, and its collateral pays
rules: ["KDPW_CCP repos 7", "KDPW_CCP repos 8"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { DS1033: 0, PLN: 203.61 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
steps:
  # MM1 can pay one penalty of 10180800.00 × 0.1 basis points, and is a grosz short of the second.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-16 08:59"
    expect: [{ type: balance, participant: MM1, asset: PLN, balance: 101.80 }]
    count: { default: 0 }
  - at: "09:00"
    expect:
      - { type: transfer.ended, from: MM1, to: MM2, done: false }
      - { type: default, participant: MM1, cause: payment }
      - { type: loss, participant: MM1, layer: margin, amount: 101.81 }
      - { type: balance, participant: MM2, asset: PLN, change: 101.81 }
  - { as: MM3, send: { type: auction.bid, defaulter: MM1, price: 0 } }
  - { at: "10:00", expect: [{ type: trade.transferred, trade: 1, from: MM1, to: MM3 }], count: { loss: 0 } }
  - { at: "10:30", expect: [{ type: settled, trade: 1, participant: MM2 }] }
