name: There is no repo in indexed bonds, no buy/sell-back in WIRON floaters, and no classic repo in EUR
rules: ["Annex R §3(1)"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: IZ0836, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-eligible, rule: "Annex R §3(1)" }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: EUR0136, side: sell, rate: 2.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-eligible }]
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: EUR0136, side: buy, rate: 2.00, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: not-eligible }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: WR0929, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: repo.offer, ref: b, kind: buy-sell-back, instrument: WR0929, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-eligible, rule: "Annex R §3(1)" }]
  - as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: IZ0836, side: buy, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-eligible, rule: "Annex R §3(1)" }]
  - as: MM1
    send: { type: repo.offer, ref: b, kind: buy-sell-back, instrument: WZ1126, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: repo.offer, ref: c, kind: buy-sell-back, instrument: EUR0136, side: sell, rate: 2.00, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: accepted }]
