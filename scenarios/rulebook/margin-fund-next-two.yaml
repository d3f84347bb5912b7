name: The guarantee fund covers the second and third members together when they exceed the largest
rules: ["KDPW_CCP repos 6"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 20m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 20m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT2, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  # Risks are two of 180,000 and two of 90,000. The shares of 180,000 + 90,000 are 180 / 540 and 90 / 540.
  - at: "18:00"
    expect:
      - { type: margin, participant: MM1, fund: 270000, contribution: 90000 }
      - { type: margin, participant: MM2, fund: 270000, contribution: 45000 }
