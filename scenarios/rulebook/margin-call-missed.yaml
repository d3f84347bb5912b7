name: A member that has not met its call by 08:15 is in default, and is suspended with its clients
rules: ["KDPW_CCP repos 6", "KDPW_CCP repos 7"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MM2, role: market-maker, collateral: { PLN: 120k } }
    - { code: MT1, role: market-taker, clearingMember: MM2 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  # Margin of 99,000 and half of a fund of 90,000, less 120,000.
  - at: "18:00"
    expect: [{ type: margin.call, participant: MM2, status: made, amount: 24000, due: "2026-02-11 08:15" }]
  - { at: "2026-02-11 08:00", as: MM2, send: { type: collateral.post, asset: PLN, amount: 20k } }
  - { at: "08:14:59.999", count: { margin.call: 0, default: 0 } }
  - at: "08:15"
    expect:
      - { type: margin.call, participant: MM2, status: missed }
      - { type: default, participant: MM2, cause: margin-call }
      - { type: participant.status, participant: MM2, suspended: true }
      - { type: participant.status, participant: MT1, suspended: true }
  - at: "09:00"
    as: MT1
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 5m }
    expect: [{ type: rejected, code: suspended }]
