name: No deal is registered in a halted or suspended security, even if it was proposed before
rules: ["§27b(1)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 102.51, size: 100m } }
  - { as: MT2, send: { type: deal, counterparty: MM2, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.51, size: 5m }
    expect: [{ type: halted, until: "10:05" }]
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: rejected, code: halted }]
    count: { trade: 0 }
  - as: MT1
    send: { type: deal.best, instrument: DS1033, side: buy, size: 30m }
    expect: [{ type: rejected, code: halted }]
  # The repo book carries on, but a repo deal is a deal.
  - as: MT1
    send: { type: deal, counterparty: MM2, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: halted }]
  - as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - at: "10:04:59.999"
    as: MT1
    send: { type: deal, counterparty: MM2, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: halted }]
  - at: "10:05"
    as: MT1
    send: { type: deal, counterparty: MM2, instrument: DS1033, side: buy, price: 100.00, size: 30m }
  - { as: MM2, send: { type: answer, request: 2, accept: true }, expect: [{ type: trade, book: negotiated }] }
  - { as: OPS, send: { type: instrument.suspend, instrument: DS1033 } }
  - as: MT1
    send: { type: deal, counterparty: MM2, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: halted }]
  - as: MT1
    send: { type: deal, counterparty: MM2, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: halted }]
  - { as: OPS, send: { type: instrument.resume, instrument: DS1033 } }
  - as: MT1
    send: { type: deal, counterparty: MM2, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: request, request: 3 }]
  - as: OPS
    send: { type: participant.suspend, participant: MT1 }
    expect: [{ type: request.ended, request: 3, outcome: lapsed }]
  - as: MT1
    send: { type: deal, counterparty: MM2, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: suspended }]
