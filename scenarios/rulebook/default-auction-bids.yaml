name: The lowest bid within the reserve wins an auction, and the earliest of equal ones
rules: ["KDPW_CCP repos 8"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PLN: 0 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
    - { code: MM4, role: market-maker }
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  # The price has not moved, so the reserve is 3.5 % + 0.1 % of 10180800.00.
  - at: "2026-02-12 15:30"
    expect: [{ type: auction, defaulter: MM1, until: "16:30", reserve: 366508.80 }]
    count: { auction: 3 }
  - as: MM2
    send: { type: auction.bid, defaulter: MM1, price: 366508.81 }
    expect: [{ type: refused, command: auction.bid }]
  - { as: MM2, send: { type: auction.bid, defaulter: MM1, price: 366508.80 } }
  # A new bid replaces the old one, even if it is higher.
  - { at: "15:40", as: MM3, send: { type: auction.bid, defaulter: MM1, price: 10000 } }
  - { at: "15:50", as: MM4, send: { type: auction.bid, defaulter: MM1, price: 50000 } }
  - { at: "16:00", as: MM3, send: { type: auction.bid, defaulter: MM1, price: 50000 } }
  - { at: "16:29:59.999", count: { auction.ended: 0 } }
  - at: "16:30"
    expect:
      - { type: auction.ended, defaulter: MM1, winner: MM4, price: 50000.00, bids: 3 }
      - { type: trade.transferred, trade: 1, from: MM1, to: MM4 }
      - { type: loss, participant: MM1, layer: margin, amount: 50000.00 }
    count: { loss: 1 }
  - as: MM2
    send: { type: auction.bid, defaulter: MM1, price: 0 }
    expect: [{ type: refused, command: auction.bid }]
  - { at: "2026-02-13 10:30", expect: [{ type: settled, trade: 1, participant: MM4 }], count: { settled: 2 } }
