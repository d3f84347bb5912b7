name: Without a bid, the member with the highest limit takes the portfolio at the reserve
rules: ["KDPW_CCP repos 8"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PLN: 0 } }
    - { code: MM2, role: market-maker, collateral: { PLN: 5m } }
    - { code: MM3, role: market-maker, collateral: { PLN: 7m } }
    - { code: MM4, role: market-maker, collateral: { PLN: 6m } }
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - { at: "2026-02-12 15:30", expect: [{ type: default, participant: MM1, cause: settlement }] }
  # 3.5 % + 0.1 % of 10180800.00.
  - at: "16:30"
    expect:
      - { type: auction.ended, winner: MM3, price: 366508.80, bids: 0 }
      - { type: trade.transferred, trade: 1, from: MM1, to: MM3 }
      - { type: loss, participant: MM1, layer: margin, amount: 366508.80 }
