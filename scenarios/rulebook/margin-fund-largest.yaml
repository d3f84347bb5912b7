name: The guarantee fund covers the largest member's risk when that exceeds the next two together
rules: ["KDPW_CCP repos 6"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT2, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM1, send: { type: offer, ref: c, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT3, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  # Risks are 270,000 and three of 90,000. The shares are 270 / 540 and 90 / 540.
  - at: "18:00"
    expect:
      - { type: margin, participant: MM1, fund: 270000, contribution: 135000 }
      - { type: margin, participant: MT1, fund: 270000, contribution: 45000 }
    count: { margin: 4, margin.call: 0 }
