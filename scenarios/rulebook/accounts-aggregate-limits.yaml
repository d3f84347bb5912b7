name: An aggregate account takes no trades, no other aggregate and no account of other ownership
rules: ["KDPW_CCP accounts"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: account.open, account: AGG, kind: aggregate, client: "900" } }
  - { as: MM1, send: { type: account.open, account: TOP, kind: aggregate, client: "901" } }
  - { as: MM1, send: { type: account.open, account: C1, ownership: client, client: "77" } }
  - { as: MM1, send: { type: account.use, account: AGG }, expect: [{ type: refused, command: account.use }] }
  - as: MM1
    send: { type: account.aggregate, account: AGG, under: TOP }
    expect: [{ type: refused, command: account.aggregate }]
  - as: MM1
    send: { type: account.aggregate, account: C1, under: AGG }
    expect: [{ type: refused, command: account.aggregate }]
  - as: MM1
    send: { type: account.aggregate, account: MM1, under: NONE }
    expect: [{ type: refused, command: account.aggregate }]
  - { as: MM1, send: { type: account.open, account: DESK, client: "78" } }
  - as: MM1
    send: { type: account.aggregate, account: MM1, under: DESK }
    expect: [{ type: refused, command: account.aggregate }]
  # An aggregate's client number is its alone.
  - as: MM1
    send: { type: account.open, account: BAD, kind: aggregate, client: MM1 }
    expect: [{ type: refused, command: account.open }]
  - as: MM1
    send: { type: account.open, account: BAD, client: "900" }
    expect: [{ type: refused, command: account.open }]
  - { at: "18:00", count: { account: 0 } }
