name: The fixing is the mean of the dealers' average bid and ask at 09:30 and 16:30, rounded half up
rules: ["§31b", "Annex G §6"]
date: 2026-01-19
market:
  instruments:
    - { code: DS0726, isin: PL0000108866, kind: fixed, coupon: 2.50, maturity: 2026-07-25, fixing: true,
        referencePrice: 99.60 }
steps:
  # Sizes carry no weight. The mean of 99.56 and 99.75 is 99.655.
  - at: "09:00"
    as: MM1
    send: { type: quote, instrument: DS0726, bid: { price: 99.55, size: 100m }, ask: { price: 99.74, size: 100m } }
  - at: "09:29:59.999"
    as: MM2
    send: { type: quote, instrument: DS0726, bid: { price: 99.57, size: 5m }, ask: { price: 99.76, size: 5m } }
    count: { fixing: 0 }
  # Settling on 21 January: (1 025 / (996.60 + 12.33) − 1) × 365 / 185.
  - at: "09:30"
    seenBy: MT1
    expect: [{ type: fixing, instrument: DS0726, bid: 99.56, ask: 99.75, price: 99.66, yield: 3.1425, dealers: 2 }]
    count: { fixing: 1 }
  # The six prices add up to 597.92, and their mean is 99.6533.
  - at: "16:29:59.999"
    as: MM3
    send: { type: quote, instrument: DS0726, bid: { price: 99.56, size: 10m }, ask: { price: 99.74, size: 10m } }
    count: { fixing: 0 }
  - { at: "16:30", expect: [{ type: fixing, time: "16:30", price: 99.65, dealers: 3 }], count: { fixing: 1 } }
  - { at: "23:00", count: { fixing: 0 } }
