name: A demoted market maker keeps only its repo offers, and from then on is a market taker
rules: ["§36(7)"]
market: markets/one-bond.yaml
steps:
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - at: "11:00"
    as: MM1
    send: { type: offer, ref: i, instrument: DS1033, side: sell, price: 100.30, size: 5m, segment: institutional }
  - { as: MM1, send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 99.00, size: 30m } }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.40, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 2.5m }
    expect: [{ type: request, request: 1, to: MM1 }]
  - as: MT2
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: request, request: 2 }]
  - as: OPS
    send: { type: participant.demote, participant: MM1 }
    expect: [{ type: participant.status, participant: MM1, role: market-taker }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m, segment: institutional }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MT1, send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }, count: { trade: 0 } }
  - as: INV1
    send: { type: order, instrument: DS1033, side: buy, price: 100.30, size: 5m, segment: institutional }
    count: { trade: 0 }
  # A deal needs a market maker on one side.
  - { as: MM1, send: { type: answer, request: 2, accept: true }, expect: [{ type: rejected }], count: { trade: 0 } }
  - as: MM1
    send: { type: deal, counterparty: MT1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  # Its old fee holds until the month ends: (1 004.00 + 18.08) × 5 000 = 5 110 400, at 25 a million.
  - as: MM1
    send: { type: order, instrument: DS1033, side: buy, price: 100.40, size: 5m }
    expect: [{ type: trade, buyer: MM1 }, { type: fee, participant: MM1, amount: 127.76 }]
  - as: MT3
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, to: MM1 }]
  - { as: OPS, send: { type: participant.demote, participant: MT1 }, expect: [{ type: rejected }] }
  # It owed the duty for two hours: 18 000 × 2 / 8.
  - { at: "17:00", expect: [{ type: duty, participant: MM1, quotedSeconds: 7200, requiredSeconds: 4500, met: true }] }
  - { at: "2026-02-11 17:00", count: { duty: 5 } }
