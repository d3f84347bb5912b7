name: A cash trade's amount is its price plus the interest accrued to settlement, rounded per bond
rules: ["Annex D §4"]
market: markets/kinds.yaml
steps:
  # Fixed: 60 × 110 / 365 = 18.08. The yield compounds yearly on actual days / 365.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 101.37, size: 7.5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 101.37, size: 7.5m }
    expect: [{ type: trade, amount: 7738350.00, yield: 5.7647 }]
  # One payment left: 25 × 202 / 365 = 13.84, and the yield is simple interest over 163 days.
  - { as: MM1, send: { type: offer, ref: b, instrument: DS0726, side: sell, price: 99.74, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS0726, side: buy, price: 99.74, size: 5m }
    expect: [{ type: trade, amount: 5056200.00, yield: 3.0470 }]
  # Zero coupon: nothing accrues.
  - { as: MM1, send: { type: offer, ref: c, instrument: OK0128, side: sell, price: 93.53, size: 5m } }
  - as: MT1
    send: { type: order, instrument: OK0128, side: buy, price: 93.53, size: 5m }
    expect: [{ type: trade, amount: 4676500.00, yield: 3.4884 }]
  # Floater: 41.60 × 79 / (181 × 2) = 9.08, and no yield.
  - { as: MM1, send: { type: offer, ref: d, instrument: WZ1126, side: sell, price: 100.10, size: 5m } }
  - as: MT1
    send: { type: order, instrument: WZ1126, side: buy, price: 100.10, size: 5m }
    expect: [{ type: trade, amount: 5050400.00, yield: null }]
  # EUR: 23.75 × 25 / 365 = 1.63.
  - { as: MM1, send: { type: offer, ref: e, instrument: EUR0136, side: sell, price: 99.01, size: 0.5m } }
  - as: MT1
    send: { type: order, instrument: EUR0136, side: buy, price: 99.01, size: 0.5m }
    expect: [{ type: trade, currency: EUR, amount: 495865.00 }]
  # Indexed, at the settlement date's ratio: 95.13 % of 1 087.65 is 1034.68, and 2 % of it × 171 / 365 is 10.19.
  - { as: MM1, send: { type: offer, ref: f, instrument: IZ0836, side: sell, price: 95.13, size: 5m } }
  - as: MT1
    send: { type: order, instrument: IZ0836, side: buy, price: 95.13, size: 5m }
    expect: [{ type: trade, amount: 5224350.00 }]
