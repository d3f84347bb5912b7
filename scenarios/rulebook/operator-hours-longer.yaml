name: A later close keeps offers and new requests alive past the usual one, and does not raise the duty
rules: ["§17(3)", "§17(4)", "Annex G §3"]
market: markets/one-bond.yaml
steps:
  - at: "13:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - at: "13:00:00.001"
    as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.70, size: 10m }, ask: { price: 100.30, size: 10m } }
  - as: MM3
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - at: "16:40"
    as: OPS
    send: { type: hours.set, cash: { close: "18:00" }, repo: { close: "17:30" } }
    seenBy: MT4
    expect: [{ type: hours, cash: { close: "18:00" }, mid: { close: "17:00" }, repo: { close: "17:30" } }]
  - at: "16:43"
    as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, request: 1 }]
  - { at: "16:47:59.999", count: { request.ended: 0, expired: 0, phase: 0 } }
  - { at: "16:48", expect: [{ type: trade, book: repo, buyer: MT2, seller: MM3 }] }
  - at: "16:59:30"
    as: MT3
    send: { type: deal, counterparty: MM4, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: request, request: 2 }]
  - at: "17:00"
    expect: [{ type: phase, market: mid, phase: closed }]
    count: { phase: 1, expired: 0, duty: 0, request.ended: 0 }
  - at: "17:01:29.999"
    as: MM4
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: trade, book: negotiated }]
  - { at: "17:30", expect: [{ type: phase, market: repo, phase: closed }], count: { phase: 1 } }
  - at: "17:59:59.999"
    as: MM5
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 5m }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, seller: MM5, settles: 2026-02-12 }]
  - at: "18:00"
    expect:
      - { type: duty, participant: MM1, quotedSeconds: 18000, requiredSeconds: 18000, met: true }
      - { type: duty, participant: MM2, quotedSeconds: 17999.999, requiredSeconds: 18000, met: false }
    count: { expired: 4 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: rejected, code: wrong-phase }]
  - { at: "2026-02-11 17:00", count: { duty: 6 } }
