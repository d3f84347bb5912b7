name: The guarantee fund is the period's highest day, shared by average risk over the period
rules: ["KDPW_CCP repos 6"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  settings: { margin: { fundDays: 3 } }
steps:
  # MM1 and MT1 risk 180,000 each on the 10th and 11th. MM2 and MT2 risk 90,000 each on the 12th and 13th.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 20m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 20m } }
  - at: "2026-02-12 11:00"
    as: MM2
    send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 10m }
  - { as: MT2, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  # The shares are 360 / 900 and 90 / 900.
  - at: "18:00"
    expect:
      - { type: margin, participant: MM1, required: 0, fund: 180000, contribution: 72000 }
      - { type: margin, participant: MM2, fund: 180000, contribution: 18000 }
  # The 10th drops out, which leaves 180 / 720 each.
  - at: "2026-02-13 18:00"
    expect:
      - { type: margin, participant: MM1, fund: 180000, contribution: 45000 }
      - { type: margin, participant: MM2, contribution: 45000 }
  - at: "2026-02-16 18:00"
    expect: [{ type: margin, participant: MM2, fund: 90000, contribution: 45000 }]
    count: { margin: 2 }
