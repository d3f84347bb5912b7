name: A member sees its own invitation and nobody's bid, and a client of another member sees no auction
rules: ["KDPW_CCP repos 8"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PLN: 0 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
    - { code: MT1, role: market-taker, clearingMember: MM2 }
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-12 15:30"
    seenBy: MM3
    expect: [{ type: auction, participant: MM3, defaulter: MM1 }]
    count: { auction: 1, settlement.failed: 0, participant.status: 0 }
  - as: MM3
    send: { type: auction.bid, defaulter: MM1, price: 50000 }
    seenBy: MM2
    count: { accepted: 0, forwarded: 0 }
  - as: MT1
    send: { type: auction.bid, defaulter: MM1, price: 0 }
    expect: [{ type: rejected, code: not-permitted }]
  - at: "16:30"
    seenBy: MT1
    count: { auction.ended: 0, trade.transferred: 0, loss: 0, transfer: 0, instruction: 0 }
