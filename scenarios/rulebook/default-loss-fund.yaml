name: A loss beyond the defaulter's collateral falls on the others' contributions in proportion, the winner's too
rules: ["KDPW_CCP repos 8"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PLN: 0 }, collateral: { PLN: 1100000 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
    - { code: MM4, role: market-maker }
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 15m } }
  - { as: MM3, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 20m } }
  # The fund is MM1's scan, 3.5 % of 20361600.00 = 712656.00. Shared 20 : 15 : 5, that is 356328.00, 267246.00 and
  # 89082.00. So 743672.00 of MM1's collateral is beyond its contribution.
  - at: "2026-02-11 18:00"
    expect: [{ type: margin, participant: MM1, fund: 712656.00, contribution: 356328.00 }]
    count: { margin.call: 0 }
  - { at: "2026-02-12 12:00", as: OPS, send: { type: controls.set, instrument: DS1033, referencePrice: 97.00 } }
  # The loss of 600000.00, and 3.6 % of 19761600.00.
  - { at: "15:30", expect: [{ type: auction, defaulter: MM1, reserve: 1311417.60 }] }
  - { as: MM3, send: { type: auction.bid, defaulter: MM1, price: 1300000.00 } }
  # The last 200000.00 is shared 3 : 1. MM4 has no contribution.
  - at: "16:30"
    expect:
      - { type: loss, participant: MM1, defaulter: MM1, layer: margin, amount: 743672.00 }
      - { type: loss, participant: MM1, defaulter: MM1, layer: own-contribution, amount: 356328.00 }
      - { type: loss, participant: MM2, defaulter: MM1, layer: fund, amount: 150000.00 }
      - { type: loss, participant: MM3, defaulter: MM1, layer: fund, amount: 50000.00 }
    count: { loss: 4 }
