name: An earlier close expires offers, lapses waiting requests and shrinks the duty, for that day only
rules: ["§17(3)", "§17(4)", "Annex G §3"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - at: "12:58"
    as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, request: 1 }]
  - at: "12:59"
    as: MT3
    send: { type: deal, counterparty: MM2, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: request, request: 2 }]
  - at: "12:59:45"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 2.5m }
    expect: [{ type: request, request: 3 }]
  - { as: OPS, send: { type: hours.set, cash: { close: "12:00" } }, expect: [{ type: rejected }], count: { hours: 0 } }
  - as: OPS
    send: { type: hours.set, cash: { open: "12:59:50" } }
    expect: [{ type: rejected }]
    count: { hours: 0 }
  - as: OPS
    send: { type: hours.set, cash: { close: "13:00" }, mid: { close: "13:00" }, repo: { sameDayCutOff: "13:00",
            close: "13:00" } }
    seenBy: MT4
    expect: [{ type: hours, cancelled: false, cash: { open: "09:00", close: "13:00" }, repo: { close: "13:00" } }]
  - at: "12:59:59.999"
    as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.00, size: 5m }
    count: { phase: 0, request.ended: 0 }
  # Four hours are cut: 18 000 × 4 / 8.
  - at: "13:00"
    expect: [{ type: duty, participant: MM1, quotedSeconds: 14400, requiredSeconds: 9000, met: true }]
    count: { phase: 3, request.ended: 3, trade: 0, duty: 6 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: rejected, code: wrong-phase }]
  - { as: MM2, send: { type: answer, request: 2, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  # A close that has passed cannot be moved, and the usual one does nothing.
  - { as: OPS, send: { type: hours.set, cash: { close: "17:00" } }, expect: [{ type: rejected }] }
  - { at: "18:00", count: { phase: 0, duty: 0, trade: 0, fixing: 0 } }
  - at: "2026-02-11 16:59:59.999"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.00, size: 5m }
    count: { duty: 0 }
  - { at: "17:00", expect: [{ type: duty, participant: MM1, requiredSeconds: 18000 }] }
