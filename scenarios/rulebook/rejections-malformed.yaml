name: A malformed command is rejected once, with its ref, and changes nothing
rules: ["§21e(1)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 10m } }
  - as: MT1
    send: { type: purchase, ref: x }
    expect: [{ type: rejected, participant: MT1, ref: x, code: bad-message }]
    count: { rejected: 1, accepted: 0 }
  - as: MT1
    send: { instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: rejected, code: bad-message }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, size: 5m }
    expect: [{ type: rejected, code: bad-message }]
  - as: MT1
    send: { type: order, instrument: DS1033, price: 100.10, size: 5m }
    expect: [{ type: rejected, code: bad-message }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: market, size: 5m }
    expect: [{ type: rejected, code: bad-message }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: -5000000 }
    expect: [{ type: rejected, code: bad-message }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5000000.5 }
    expect: [{ type: rejected, code: bad-message }]
  # An order cannot hide size, an offer needs a ref, a quote needs two sides, and a change must change something.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 10m, show: 5m }
    expect: [{ type: rejected, code: bad-message }]
  - as: MM2
    send: { type: offer, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: rejected, code: bad-message }]
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 100.10, size: 10m } }
    expect: [{ type: rejected, code: bad-message }]
  - { as: MM1, send: { type: offer.amend, offer: a }, expect: [{ type: rejected, code: bad-message }] }
  - { as: MM1, send: { type: answer, request: 1, accept: maybe }, expect: [{ type: rejected, code: bad-message }] }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-30 }
    expect: [{ type: rejected, code: bad-message }]
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 10m }
    expect: [{ type: trade, buyer: MT1, seller: MM1, price: 100.10, size: 10m, trade: 1 }]
