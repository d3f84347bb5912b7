name: An instruction is CAND if the assets are not there, or its asset, account or date is not valid
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, collateral: { PLN: 1m }, holdings: { PLN: 100k, OK0128: 1m } }
    - { code: MT1, role: market-taker }
steps:
  - at: "10:00"
    as: MM1
    send: { type: collateral.post, asset: PLN, amount: 100000.01 }
    expect: [{ type: collateral.status, status: CAND }]
    count: { balance: 0 }
  - as: MM1
    send: { type: collateral.post, asset: OK0128, amount: 1001000 }
    expect: [{ type: collateral.status, status: CAND }]
  - as: MM1
    send: { type: collateral.release, asset: PLN, amount: 1000000.01, purpose: deposit }
    expect: [{ type: collateral.status, status: CAND }]
  # What is pledged is a deposit, not margin.
  - as: MM1
    send: { type: collateral.release, asset: PLN, amount: 1k, purpose: margin }
    expect: [{ type: collateral.status, status: CAND }]
  # A bond and a half.
  - as: MM1
    send: { type: collateral.post, asset: OK0128, amount: 1500 }
    expect: [{ type: collateral.status, status: CAND }]
  - as: MM1
    send: { type: collateral.post, asset: USD, amount: 1k }
    expect: [{ type: collateral.status, status: CAND }]
  - as: MM1
    send: { type: collateral.post, asset: PLN, amount: 1k, account: MT1 }
    expect: [{ type: collateral.status, status: CAND }]
  # Yesterday, and a Saturday.
  - as: MM1
    send: { type: collateral.post, asset: PLN, amount: 1k, date: 2026-02-09 }
    expect: [{ type: collateral.status, status: CAND }]
  - as: MM1
    send: { type: collateral.post, asset: PLN, amount: 1k, date: 2026-02-14 }
    expect: [{ type: collateral.status, status: CAND }]
  - as: MM1
    send: { type: margin.query }
    expect: [{ type: margin, limit: 1m, collateral: [{ asset: PLN, amount: 1m }] }]
