name: EUR that is posted too late is refused in KDPW_CCP's words
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - at: "12:01"
    as: MM1
    send: { type: collateral.post, asset: EUR, amount: 1k }
    expect: [{ type: collateral.status, status: CAND, reason: Invalid message sending time }]
