name: An account closes after the end of the day, and collateral left without one moves to the member's own
rules: ["KDPW_CCP accounts"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, collateral: { PLN: 1m } }
    - { code: MT1, role: market-taker }
steps:
  - { at: "10:00", as: MM1, send: { type: account.open, account: C1, client: "77" } }
  - { as: MM1, send: { type: collateral.post, asset: PLN, amount: 300k, purpose: deposit, account: C1 } }
  - { as: MM1, send: { type: account.close, account: C1 }, expect: [{ type: account, account: C1, status: closing }] }
  - { at: "17:59:59.999", count: { account: 0 } }
  - { at: "18:00", expect: [{ type: account, account: C1, status: closed }] }
  - as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, limit: 1.3m, collateral: [{ collateralAccount: own/MM1, purpose: deposit, amount: 1.3m }] }
  - at: "2026-02-11 10:00"
    as: MM1
    send: { type: collateral.post, asset: PLN, amount: 1k, account: C1 }
    expect: [{ type: collateral.status, status: CAND }]
