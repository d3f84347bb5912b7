name: A repo opens from T+0 to T+2 and closes on a later business day, within 365 days
rules: ["Annex I §10(3)"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-09, end: 2026-02-18 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-13, end: 2026-02-18 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 4.00, size: 5m, start: 2026-02-13,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-12, end: 2026-02-12 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  # A Saturday, then Good Friday
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-12, end: 2026-02-14 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-12, end: 2026-04-03 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-12, end: 2026-02-13 }
    expect: [{ type: accepted }]
  # A classic repo's 365 days run from the trade date.
  - as: MM1
    send: { type: repo.offer, ref: b, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-12, end: 2027-02-10 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-12, end: 2027-02-11 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  # A buy/sell-back's run from its opening leg.
  - as: MM1
    send: { type: repo.offer, ref: c, kind: buy-sell-back, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-12, end: 2027-02-12 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: repo.offer, ref: d, kind: buy-sell-back, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-11, end: 2027-02-12 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  # On a Friday, T+2 is Tuesday.
  - at: "2026-02-13 10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-14, end: 2026-02-20 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-18, end: 2026-02-20 }
    expect: [{ type: rejected, code: bad-dates, rule: "Annex I §10(3)" }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 4.00, size: 5m,
            start: 2026-02-17, end: 2026-02-20 }
    expect: [{ type: accepted }]
