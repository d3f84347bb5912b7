name: No repo spans a record date, and no classic repo is concluded between one and its coupon
rules: ["Annex R §4"]
date: 2026-03-18
market: markets/kinds.yaml
steps:
  # The record dates are the published ones. NZ0928's is 23 March, two business days before its coupon.
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: NZ0928, side: sell, rate: 4.00, size: 5m,
            start: 2026-03-19, end: 2026-03-23 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: repo.offer, ref: b, kind: classic, instrument: NZ0928, side: sell, rate: 4.00, size: 5m,
            start: 2026-03-19, end: 2026-03-24 }
    expect: [{ type: rejected, code: spans-record-date, rule: "Annex R §4" }]
  # WZ1126 and PS0527 both pay on 25 May. The WIBOR floater's record date is the 20th, and the other's the 21st.
  - at: "2026-05-19 10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: WZ1126, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-19, end: 2026-05-20 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: repo.offer, ref: b, kind: classic, instrument: WZ1126, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-19, end: 2026-05-21 }
    expect: [{ type: rejected, code: spans-record-date, rule: "Annex R §4" }]
  - as: MM1
    send: { type: repo.offer, ref: b, kind: classic, instrument: PS0527, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-19, end: 2026-05-21 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: repo.offer, ref: c, kind: buy-sell-back, instrument: PS0527, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-21, end: 2026-05-22 }
    expect: [{ type: rejected, code: spans-record-date, rule: "Annex R §4" }]
  - at: "2026-05-20 10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: PS0527, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-22, end: 2026-05-26 }
    expect: [{ type: accepted }]
  - at: "2026-05-21 10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: PS0527, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-22, end: 2026-05-26 }
    expect: [{ type: rejected, code: not-eligible }]
  - as: MM1
    send: { type: repo.offer, ref: a, kind: buy-sell-back, instrument: PS0527, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-22, end: 2026-05-26 }
    expect: [{ type: accepted }]
  - at: "2026-05-22 10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: PS0527, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-25, end: 2026-05-26 }
    expect: [{ type: rejected, code: not-eligible }]
  - at: "2026-05-25 10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: PS0527, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-25, end: 2026-05-26 }
    expect: [{ type: accepted }]
  # The bill's record date is 10 August, two business days before it matures.
  - as: MM1
    send: { type: repo.offer, ref: b, kind: classic, instrument: TB0826, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-26, end: 2026-08-10 }
    expect: [{ type: accepted }]
  - as: MM1
    send: { type: repo.offer, ref: c, kind: classic, instrument: TB0826, side: sell, rate: 4.00, size: 5m,
            start: 2026-05-26, end: 2026-08-11 }
    expect: [{ type: rejected, code: spans-record-date, rule: "Annex R §4" }]
