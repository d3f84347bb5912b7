name: A client may not send its clearing member's commands
rules: ["KDPW_CCP accounts"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, clearingMember: MM1 }
steps:
  - at: "10:00"
    as: MT1
    send: { type: account.open, account: MINE }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MT1, send: { type: account.use, account: MT1 }, expect: [{ type: rejected, code: not-permitted }] }
  - as: MT1
    send: { type: account.aggregate, account: MT1, under: null }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MT1, send: { type: account.close, account: MT1 }, expect: [{ type: rejected, code: not-permitted }] }
  - as: MT1
    send: { type: collateral.post, asset: PLN, amount: 1m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MT1
    send: { type: collateral.release, asset: PLN, amount: 1m }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MT1, send: { type: margin.query }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MT1, send: { type: positions.query, participant: MM1 }, expect: [{ type: rejected, code: not-permitted }] }
