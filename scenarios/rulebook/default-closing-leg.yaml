name: A seller without the cash for a closing leg is in default, and only that leg is auctioned
rules: ["KDPW_CCP repos 7", "KDPW_CCP repos 8"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { PLN: 0 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
steps:
  # MM1 has the opening amount, but not the interest: 10177500.00 × 4 % × 2 / 365 = 2230.68.
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-12 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-10,
            end: 2026-02-12 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: trade, amount: 10177500.00, endAmount: 10179730.68 }]
  - { at: "2026-02-12 15:29", count: { settled: 2, default: 0 } }
  # The bonds are worth 10180800.00, a gain of 1069.32. Scan and liquidity are 3.6 % of them, or 366508.80.
  - at: "15:30"
    expect:
      - { type: default, participant: MM1, cause: settlement }
      - { type: auction, participant: MM3, reserve: 365439.48, positions: [{ size: 10m, amount: -10179730.68 }] }
  - { as: MM3, send: { type: auction.bid, defaulter: MM1, price: 0 } }
  - at: "16:30"
    expect: [{ type: instruction, trade: 1, leg: closing, receiver: MM3, amount: 10179730.68 }]
    count: { instruction: 2 }
  - at: "2026-02-13 10:30"
    expect:
      - { type: settled, trade: 1, participant: MM3, leg: closing }
      - { type: balance, participant: MM2, asset: PLN, change: 10179730.68 }
    count: { settled: 2 }
