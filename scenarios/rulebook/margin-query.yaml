name: A member and the operator can ask for its margin, and no one else can
rules: ["KDPW_CCP repos 5"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, collateral: { PLN: 500k } }
steps:
  - at: "10:00"
    as: MT1
    send: { type: margin.query }
    expect:
      - { type: margin, cause: query, status: ok, required: 0, limit: 500k, fund: 0, contribution: 0, accounts: [] }
  - { as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - as: OPS
    send: { type: margin.query, participant: MT1 }
    expect: [{ type: margin, cause: query, required: 99000, limit: 500k }]
  - { as: MM1, send: { type: margin.query, participant: MT1 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MT1, send: { type: margin.query }, seenBy: MM1, count: { margin: 0 } }
