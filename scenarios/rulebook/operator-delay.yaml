name: A delayed open is published, takes the preliminary phase with it and holds back every market yet to open
rules: ["§17(2)", "§17(4)"]
market: markets/one-bond.yaml
steps:
  - { at: "08:40", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  # The repo market is open already, and stays so.
  - as: OPS
    send: { type: open.delay, until: "10:00" }
    seenBy: MT1
    expect:
      - { type: hours, cancelled: false, cash: { preliminary: "09:55", open: "10:00", close: "17:00" },
          mid: { open: "10:00" }, repo: { open: "08:30" } }
  - at: "09:54:59.999"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: wrong-phase }]
    count: { phase: 0, book: 0, trade: 0 }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - at: "09:55"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: phase, market: cash, phase: preliminary }, { type: trade, buyer: MT1 }]
    count: { trade: 1 }
  - at: "09:59:59.999"
    as: MM3
    send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: wrong-phase }]
    count: { phase: 0, trade: 0 }
  - { at: "10:00", expect: [{ type: trade, buyer: MM2, seller: MM1, price: 100.00 }], count: { phase: 2 } }
  - { as: MM3, send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  # An hour is cut from the day: 18 000 × 7 / 8.
  - { at: "17:00", expect: [{ type: duty, participant: MM1, requiredSeconds: 15750 }] }
  # A preliminary phase that has begun goes on, and the mid-price book's later open is left alone.
  - at: "2026-02-11 08:56"
    as: OPS
    send: { type: open.delay, until: "09:15" }
    expect: [{ type: hours, cash: { preliminary: "08:55", open: "09:15" }, mid: { open: "09:30" } }]
  - { at: "09:14:59.999", count: { phase: 0 } }
  - { at: "09:15", expect: [{ type: phase, market: cash, phase: open }], count: { phase: 1 } }
  - { at: "2026-02-12 08:00", as: OPS, send: { type: open.delay, until: "11:00" } }
  - at: "10:59:59.999"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-13, end: 2026-02-18 }
    expect: [{ type: rejected, code: wrong-phase }]
  - at: "11:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-13, end: 2026-02-18 }
    count: { phase: 3 }
  - { at: "2026-02-13 08:59:59.999" }
  - { at: "09:00", expect: [{ type: phase, market: cash, phase: open }] }
