name: A buyer without the cash for an opening leg is in default, and the auction's winner takes the whole repo
rules: ["KDPW_CCP repos 7", "KDPW_CCP repos 8"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PLN: 0 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
steps:
  # 10180800.00 × 4 % × 7 / 365 = 7809.93.
  - at: "10:00"
    as: MM2
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-02-19 }
  - as: MM1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-02-19 }
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10180800.00, endAmount: 10188609.93 }]
  - at: "2026-02-12 15:29"
    expect: [{ type: settlement.failed, participant: MM1, reason: cash }]
    count: { default: 0 }
  - at: "15:30"
    expect:
      - { type: default, participant: MM1, cause: settlement }
      - type: auction
        participant: MM3
        until: "16:30"
        positions:
          - { settles: 2026-02-12, size: 10m, amount: -10180800.00 }
          - { settles: 2026-02-19, size: -10000000, amount: 10188609.93 }
  - { as: MM3, send: { type: auction.bid, defaulter: MM1, price: 0 } }
  - at: "16:30"
    expect: [{ type: trade.transferred, trade: 1, from: MM1, to: MM3 }]
  - at: "2026-02-13 10:30"
    expect:
      - { type: settled, trade: 1, participant: MM3, leg: opening }
      - { type: balance, participant: MM2, asset: PLN, change: 10180800.00 }
  - at: "2026-02-19 10:30"
    expect:
      - { type: settled, trade: 1, participant: MM3, leg: closing }
      - { type: balance, participant: MM3, asset: PLN, change: 10188609.93 }
