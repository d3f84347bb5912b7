name: The winner pays the defaulter for a portfolio that has gained
rules: ["KDPW_CCP repos 8"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PLN: 0 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "2026-02-12 12:00", as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 105.00 } }
  # 3.6 % of 10680800.00 is 384508.80, and the gain is 500000.00.
  - { at: "15:30", expect: [{ type: auction, defaulter: MM1, reserve: -115491.20 }] }
  - as: MM2
    send: { type: auction.bid, defaulter: MM1, price: 0 }
    expect: [{ type: refused, command: auction.bid }]
  - { as: MM2, send: { type: auction.bid, defaulter: MM1, price: -400000 } }
  - { as: MM3, send: { type: auction.bid, defaulter: MM1, price: -450000 } }
  - at: "16:30"
    expect:
      - { type: auction.ended, winner: MM3, price: -450000.00, bids: 2 }
      - { type: balance, participant: MM1, asset: PLN, balance: 450000.00 }
    count: { loss: 0 }
