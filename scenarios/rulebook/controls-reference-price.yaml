name: The breaker measures from the last cash trade before the command, and other books do not move it
rules: ["§21c(4)", "§21a(4)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 102.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 104.55, size: 5m } }
  # Two commands walk the price up 4.55 %: 104.55 is exactly 2.5 % above 102.00.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 102.00, size: 5m }
    expect: [{ type: trade, price: 102.00 }]
    count: { halted: 0 }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 104.55, size: 5m }
    expect: [{ type: trade, price: 104.55 }]
    count: { halted: 0 }
  # One command cannot: both fills are measured from 104.55, whose lower threshold is 101.93625.
  - { as: MM1, send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 103.00, size: 5m } }
  - { as: MM1, send: { type: offer, ref: d, instrument: DS1033, side: buy, price: 101.93, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: sell, price: 101.93, size: 10m }
    expect: [{ type: trade, price: 103.00 }, { type: trade, price: 101.93 }, { type: halted }]
  # A mid-price trade at 103.00 and a repo at 100.00 leave the collar's top at 101.93 × 1.05 = 107.0265.
  - at: "10:05"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 102.90, size: 10m }, ask: { price: 103.10, size: 10m } }
  - { as: MM2, send: { type: mid.offer, ref: e, instrument: DS1033, side: sell, price: 103.00, size: 30m } }
  - at: "10:06"
    as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 103.00, size: 30m }
    expect: [{ type: trade, book: mid, price: 103.00 }]
    count: { halted: 0 }
  - as: MM1
    send: { type: repo.offer, ref: f, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, book: repo, price: 100.00 }]
    count: { halted: 0 }
  - as: MM1
    send: { type: offer, ref: g, instrument: DS1033, side: sell, price: 107.03, size: 5m }
    expect: [{ type: rejected, code: outside-collar, rule: "§21a(4)" }]
  - as: MM1
    send: { type: offer, ref: g, instrument: DS1033, side: sell, price: 107.02, size: 5m }
    expect: [{ type: accepted }]
