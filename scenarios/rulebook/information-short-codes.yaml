name: Every order has a number and two short codes, which only its sender and the operator see
rules: ["§21e(1)", "§27(1)", "§31(3)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, shortCode: DESK }
    - { code: MT2, role: market-taker }
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 50m, decidedBy: D1,
            executedBy: E1 }
    seenBy: MM1
    expect:
      - { type: accepted, orderId: 1, decidedBy: D1, executedBy: E1 }
      - { type: offer.status, ref: a, orderId: 1, decidedBy: D1, executedBy: E1, status: active, price: 100.00,
          size: 50m }
  # A rejected command takes no number.
  - as: MM1
    send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.001, size: 5m }
    expect: [{ type: rejected, code: off-tick }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.50, size: 10m }, ask: { price: 100.50, size: 10m } }
    expect:
      - { type: accepted, orderId: 2, decidedBy: MM1, executedBy: MM1 }
      - { type: offer.status, orderId: 2, side: buy, quote: true }
      - { type: offer.status, orderId: 2, side: sell, quote: true }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m, ref: x, executedBy: E2 }
    expect:
      - { type: accepted, orderId: 1, decidedBy: DESK, executedBy: E2 }
      - { type: trade, trade: 1, time: "10:00", book: cash, instrument: DS1033, price: 100.00, size: 5m,
          settles: 2026-02-12, buyer: MT1, buyerOrderId: 1, buyerDecidedBy: DESK, buyerExecutedBy: E2, seller: MM1,
          sellerOrderId: 1, sellerDecidedBy: D1, sellerExecutedBy: E1 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m, ref: x }
    seenBy: MT1
    expect:
      - { type: trade, trade: 2, seller: MM1, buyerRef: x, buyerOrderId: 2, buyerExecutedBy: DESK, sellerRef: null,
          sellerOrderId: null, sellerDecidedBy: null, sellerExecutedBy: null }
    count: { offer.status: 0 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m, ref: x }
    seenBy: MM1
    expect:
      - { type: trade, buyer: MT1, sellerRef: a, sellerDecidedBy: D1, buyerRef: null, buyerOrderId: null,
          buyerDecidedBy: null, buyerExecutedBy: null }
      - { type: offer.status, ref: a, status: active, size: 35m }
    count: { accepted: 0 }
  - as: MM1
    send: { type: offer.suspend, offer: a }
    seenBy: MM1
    expect: [{ type: offer.status, orderId: 1, decidedBy: D1, status: suspended }]
  - as: MM1
    send: { type: offer.cancel, offer: a }
    seenBy: MM1
    expect: [{ type: offer.status, orderId: 1, status: cancelled }]
  # A deal takes the second side's codes from its answer, and an odd lot from the offer.
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 5m, decidedBy: 7 }
  - as: MM1
    send: { type: answer, request: 1, accept: true, decidedBy: D3 }
    expect:
      - { type: trade, buyerOrderId: 4, buyerDecidedBy: "7", sellerOrderId: 3, sellerDecidedBy: D3,
          sellerExecutedBy: MM1 }
  - { as: MT2, send: { type: order, instrument: DS1033, side: buy, price: 100.50, size: 2.5m, decidedBy: D4 } }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: trade, buyerOrderId: 1, buyerDecidedBy: D4, sellerOrderId: 2, sellerDecidedBy: MM1 }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18, executedBy: E5 }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18, executedBy: E6 }
  - at: "10:05"
    expect: [{ type: trade, book: repo, buyerOrderId: 2, buyerExecutedBy: E6, sellerOrderId: 4, sellerExecutedBy: E5 }]
