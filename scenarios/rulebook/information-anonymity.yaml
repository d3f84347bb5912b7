name: Others see shown depth and trades without names, and nothing of pre-market offers, hidden size or waiting deals
rules: ["Annex M I", "Annex M II", "§31(2)", "§31(3)", "§21(4)"]
market: markets/one-bond.yaml
steps:
  - at: "08:30"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.20, size: 50m, show: 10m }
    seenBy: MM1
    expect: [{ type: offer.status, size: 50m, show: 10m }]
    count: { book: 0 }
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    seenBy: MM2
    count: { book: 0, offer.status: 0, accepted: 0 }
  - { at: "08:54:59.999", seenBy: MT2, count: { book: 0 } }
  - at: "08:55"
    seenBy: MT2
    expect:
      - { type: book, bids: [{ price: 99.80, size: 10m, participant: null }], asks: [{ price: 100.20, size: 20m,
          participant: null }] }
  - at: "10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m, ref: x }
    seenBy: MT2
    expect:
      - { type: trade, price: 100.20, size: 5m, buyer: null, seller: null, buyerRef: null, sellerRef: null,
          buyerOrderId: null, sellerOrderId: null, buyerDecidedBy: null, sellerDecidedBy: null, buyerExecutedBy: null,
          sellerExecutedBy: null }
      - { type: book, asks: [{ price: 100.20, size: 20m }] }
    count: { accepted: 0, offer.status: 0, fee: 0, cleared: 0 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 2.5m }
    seenBy: MT1
    expect: [{ type: request, kind: odd-lot, to: null }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    seenBy: MT2
    count: { request: 0, book: 0 }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    seenBy: MT2
    expect: [{ type: trade, book: negotiated, size: 30m, buyer: null, seller: null }]
    count: { request.ended: 0 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.001, size: 5m }
    seenBy: MT1
    expect: [{ type: rejected, code: off-tick }]
  - at: "17:00"
    seenBy: MT2
    expect: [{ type: book, bids: [], asks: [] }]
    count: { expired: 0, duty: 0, instruction: 0, request.ended: 0 }
  - { at: "2026-02-12 10:30", seenBy: MT2, count: { settled: 0, balance: 0 } }
