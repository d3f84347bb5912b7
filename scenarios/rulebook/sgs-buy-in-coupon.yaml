name: The buyer is paid the coupon that it bought, even if a holiday moved its trade past the record date
rules: ["SGS practice §4"]
date: 2026-05-08
market: markets/singapore.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: N30, side: sell, price: 100, size: 5m } }
  - { as: MM2, send: { type: order, instrument: N30, side: buy, price: 100, size: 5m } }
  - { as: OPS, send: { type: holiday.add, date: 2026-05-11 } }
  - { at: "2026-05-14 09:00", as: MM2, send: { type: buy-in.request, trade: 1 } }
  - { as: MM4, send: { type: offer, ref: z, instrument: N30, side: sell, price: 100.5, size: 5m } }
  - at: "2026-05-15 10:30"
    # It had agreed to 5,088,500, and the buy-in costs 5,030,000.
    expect:
      - { type: transfer, purpose: compensation, from: MM1, to: MM2, amount: 90500 }
      - { type: transfer, purpose: close-out, from: MM2, to: MM1, amount: 58500 }
