name: Accounts with the same ownership and client number share a collateral account
rules: ["KDPW_CCP accounts"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, collateral: { PLN: 1m } }
    - { code: MT1, role: market-taker }
steps:
  - at: "09:00"
    as: MM1
    send: { type: account.open, account: DESK }
    expect: [{ type: account, collateralAccount: own/MM1 }]
  - as: MM1
    send: { type: account.open, account: C1, ownership: client, client: "77" }
    expect: [{ type: account, collateralAccount: client/77 }]
  - as: MM1
    send: { type: account.open, account: C2, ownership: client, client: "77" }
    expect: [{ type: account, collateralAccount: client/77 }]
  - as: MM1
    send: { type: account.open, account: C3, ownership: client, client: "78" }
    expect: [{ type: account, collateralAccount: client/78 }]
  # What is posted through one account can be released through the other, but not through a third.
  - { as: MM1, send: { type: collateral.post, asset: PLN, amount: 300k, account: C1 } }
  - as: MM1
    send: { type: collateral.release, asset: PLN, amount: 100k, account: C3 }
    expect: [{ type: collateral.status, status: CAND }]
  - as: MM1
    send: { type: collateral.release, asset: PLN, amount: 100k, account: C2 }
    expect: [{ type: collateral.status, status: SETL }]
  - as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, limit: 1.2m, collateral: [{ collateralAccount: own/MM1, purpose: deposit, amount: 1m },
          { collateralAccount: client/77, purpose: margin, amount: 200k }] }
