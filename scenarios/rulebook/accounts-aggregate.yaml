name: Aggregation nets margin from the end of the day, and accounts that share collateral move together
rules: ["KDPW_CCP accounts", "KDPW_CCP repos 4"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 20m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 20m } }
  - { as: MM1, send: { type: account.open, account: DESK } }
  - { as: MM1, send: { type: account.use, account: DESK } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: buy, price: 90.00, size: 15m } }
  - { as: MT2, send: { type: order, instrument: OK0128, side: sell, price: 90.00, size: 15m } }
  - as: MM1
    send: { type: account.open, account: AGG, kind: aggregate, client: "900" }
    expect: [{ type: account, account: AGG, kind: aggregate, collateralAccount: own/900 }]
  - as: MM1
    send: { type: account.aggregate, account: DESK, under: AGG }
    expect: [{ type: account, account: DESK, aggregate: null, nextAggregate: AGG }]
  # 1 % scan and 0.1 % liquidity, on 18m and on 13.5m.
  - at: "17:59:59.999"
    as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, required: 346500, accounts: [{ account: MM1, total: 198000 }, { account: DESK,
          total: 148500 }] }
  # 1.1 % of the net 4.5m.
  - at: "18:00"
    expect:
      - { type: account, account: MM1, aggregate: AGG }
      - { type: account, account: DESK, aggregate: AGG }
      - { type: margin, participant: MM1, cause: end-of-day, required: 49500, accounts: [{ account: AGG,
          total: 49500 }] }
  - { at: "2026-02-11 10:00", as: MM1, send: { type: account.aggregate, account: DESK, under: null } }
  - { as: MM1, send: { type: margin.query }, expect: [{ type: margin, required: 49500 }] }
  - { at: "18:00", expect: [{ type: margin, participant: MM1, cause: end-of-day, required: 346500 }] }
