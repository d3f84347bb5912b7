name: A trade that settles after the record date and before the coupon carries no accrued interest
rules: ["Annex D §4"]
date: 2026-05-18
market: markets/kinds.yaml
steps:
  # Both bonds pay on Monday 25 May. WZ1126 settles on its record date, the 20th: 41.60 × 176 / (181 × 2) = 20.23.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: WZ1126, side: sell, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: WZ1126, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-05-20, amount: 5101150.00 }]
  - at: "2026-05-19 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: WZ1126, side: sell, price: 100.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: WZ1126, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-05-21, amount: 5000000.00 }]
  # PS0527's record date is the 21st: 37.50 × 361 / 365 = 37.09.
  - { as: MM1, send: { type: offer, ref: b, instrument: PS0527, side: sell, price: 100.00, size: 5m } }
  - as: MT1
    send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-05-21, amount: 5185450.00 }]
  # The yield leaves the coupon out: 1 000 grows to 1 037.50 in 368 days.
  - at: "2026-05-20 10:00"
    as: MM1
    send: { type: offer, ref: b, instrument: PS0527, side: sell, price: 100.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-05-22, amount: 5000000.00, yield: 3.7189 }]
  - at: "2026-05-21 10:00"
    as: MM1
    send: { type: offer, ref: b, instrument: PS0527, side: sell, price: 100.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-05-25, amount: 5000000.00, yield: 3.7500 }]
  # One day of the new period: 37.50 / 365 = 0.10.
  - at: "2026-05-22 10:00"
    as: MM1
    send: { type: offer, ref: b, instrument: PS0527, side: sell, price: 100.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: PS0527, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-05-26, amount: 5000500.00 }]
  # The floater accrues at its new rate: 38.00 × 72 / (184 × 2) = 7.43.
  - at: "2026-08-03 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: WZ1126, side: sell, price: 100.00, size: 5m }
  - as: MT1
    send: { type: order, instrument: WZ1126, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, settles: 2026-08-05, amount: 5037150.00 }]
