name: Only the right side of a late leg can defer, end or object, and only where that applies
rules: ["KDPW_CCP repos 3.1", "KDPW_CCP repos 3.2"]
market: markets/short-sellers.yaml
steps:
  # Trade 1 is a cash trade, 2 a short repo and 3 a long one.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-03-12 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-03-12 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MM1
    send: { type: repo.offer, ref: s, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-04-14 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-04-14 }
  - { as: MM1, send: { type: answer, request: 2, accept: true } }
  # Nothing is late until the last batch.
  - at: "2026-02-12 15:29"
    as: MM2
    send: { type: fail.defer, trade: 1 }
    expect: [{ type: refused, command: fail.defer }]
  - { as: MM2, send: { type: fail.end, trade: 2 }, expect: [{ type: refused, command: fail.end }] }
  - { at: "15:30", count: { fail: 3 } }
  # The late side, an outsider, and a trade that does not exist.
  - { as: MM1, send: { type: fail.defer, trade: 1 }, expect: [{ type: refused, command: fail.defer }] }
  - { as: MM1, send: { type: fail.end, trade: 2 }, expect: [{ type: refused, command: fail.end }] }
  - { as: MM3, send: { type: fail.defer, trade: 1 }, expect: [{ type: refused, command: fail.defer }] }
  - { as: MM3, send: { type: fail.end, trade: 2 }, expect: [{ type: refused, command: fail.end }] }
  - { as: MM2, send: { type: fail.defer, trade: 9 }, expect: [{ type: refused, command: fail.defer }] }
  # A short repo has no buy-in to defer, and nothing else can be ended early.
  - { as: MM2, send: { type: fail.defer, trade: 2 }, expect: [{ type: refused, command: fail.defer }] }
  - { as: MM2, send: { type: fail.end, trade: 1 }, expect: [{ type: refused, command: fail.end }] }
  - { as: MM2, send: { type: fail.end, trade: 3 }, expect: [{ type: refused, command: fail.end }] }
  # There is no request to object to.
  - { as: MM1, send: { type: fail.object, trade: 2 }, expect: [{ type: refused, command: fail.object }] }
  # A deferral is given once, and not after the buy-in has ended.
  - { as: MM2, send: { type: fail.defer, trade: 1 }, expect: [{ type: fail, deferralAsked: true }] }
  - { as: MM2, send: { type: fail.defer, trade: 1 }, expect: [{ type: refused, command: fail.defer }] }
  - at: "2026-03-04 15:30"
    as: MM2
    send: { type: fail.defer, trade: 3 }
    expect: [{ type: refused, command: fail.defer }]
  - { as: MM2, send: { type: fail.defer, trade: 1 }, expect: [{ type: refused, command: fail.defer }] }
