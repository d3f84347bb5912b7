name: A suspended security trades in no book until its suspension is ended, and its offers stay
rules: ["§19(1)", "§19(2)"]
market: markets/groups.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: OPS
    send: { type: instrument.suspend, instrument: PL0000115291 }
    seenBy: MT2
    expect:
      - { type: halted, instrument: DS1033, cause: suspension, until: null }
      - { type: request.ended, outcome: lapsed }
    count: { halted: 2 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: rejected, code: halted }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: halted }]
  - as: MM2
    send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: halted }]
  - as: INV1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m, segment: institutional }
    expect: [{ type: rejected, code: halted }]
  - as: MT1
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: halted }]
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: halted }]
  - as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: halted }]
  - as: MM2
    send: { type: quote, instrument: DS1034, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - { as: OPS, send: { type: trading.resume }, count: { resumed: 0 } }
  - { as: MT1, send: { type: instrument.query, instrument: DS1033 }, expect: [{ type: instrument, status: suspended }] }
  - at: "11:00"
    as: OPS
    send: { type: instrument.resume, instrument: DS1033 }
    seenBy: MT1
    expect: [{ type: resumed, instrument: DS1033 }]
    count: { resumed: 2 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: trade, seller: MM1 }]
  # It lasts overnight.
  - { as: OPS, send: { type: instrument.suspend, instrument: DS1033 } }
  - at: "2026-02-11 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: rejected, code: halted }]
