name: Cancelling the day closes every market in whichever phase it is, and the next day is as usual
rules: ["§17(3)", "§17(4)"]
market: markets/one-bond.yaml
steps:
  # Before the pre-market phase.
  - at: "08:00"
    as: OPS
    send: { type: day.cancel }
    seenBy: MT1
    expect: [{ type: hours, cancelled: true }]
    count: { phase: 0 }
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: wrong-phase }]
    count: { phase: 0 }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: wrong-phase }]
  - { at: "23:00", count: { phase: 0 } }
  # In the pre-market phase. Crossed offers never meet.
  - at: "2026-02-11 08:40"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  - { as: OPS, send: { type: day.cancel }, count: { expired: 2, phase: 2, trade: 0 } }
  - { at: "23:00", count: { phase: 0, trade: 0 } }
  # In the preliminary phase.
  - at: "2026-02-12 08:57"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m }
  - { as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  - { as: OPS, send: { type: day.cancel }, count: { expired: 2, phase: 2, trade: 0 } }
  - { at: "23:00", count: { phase: 0, trade: 0 } }
  # In the open phase, with an odd lot, a repo order, a deal and a cancellation waiting.
  - at: "2026-02-13 09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 15m }, ask: { price: 100.20, size: 15m } }
  - as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-16, end: 2026-02-18 }
  - at: "11:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 5m }
    expect: [{ type: trade, trade: 1, settles: 2026-02-17 }]
  - as: MT4
    send: { type: order, instrument: DS1033, side: sell, price: 99.80, size: 5m }
    expect: [{ type: trade, trade: 2 }]
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.20, size: 2.5m } }
  - as: MT2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-16,
            end: 2026-02-18 }
  - { as: MT3, send: { type: deal, counterparty: MM2, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - { as: MT4, send: { type: cancel.request, trade: 2, reason: Wrong side }, expect: [{ type: request, request: 4 }] }
  # Two hours are left of the day: 18 000 × 2 / 8.
  - as: OPS
    send: { type: day.cancel }
    expect: [{ type: duty, participant: MM1, quotedSeconds: 7200, requiredSeconds: 4500, met: true }]
    count: { phase: 3, request.ended: 3, trade: 0 }
  - { as: MM1, send: { type: answer, request: 4, accept: true }, expect: [{ type: trade.cancelled, trade: 2 }] }
  - as: MM1
    send: { type: mid.offer, ref: m, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: wrong-phase }]
  - at: "23:00"
    expect: [{ type: daily.list, cash: [{ instrument: DS1033, turnover: 5m }] }]
    count: { phase: 0, trade: 0, duty: 0 }
  - { at: "2026-02-16 09:00", expect: [{ type: phase, market: cash, phase: open }] }
  - { at: "2026-02-17 10:30", expect: [{ type: settled, trade: 1 }], count: { settled: 2 } }
