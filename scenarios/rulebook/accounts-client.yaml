name: A client's trades sit on a client account of its clearing member, which is margined for them
rules: ["KDPW_CCP accounts", "KDPW_CCP repos 4"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MM2, role: market-maker }
    - { code: MT1, role: market-taker, clearingMember: MM1 }
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MM2, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  # The client's purchase does not offset the member's sale: 1.1 % of 9m, twice.
  - as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, required: 198000, accounts: [{ account: MM1, total: 99000 }, { account: MT1, total: 99000 }] }
  - { as: MM1, send: { type: account.use, account: MT1 }, expect: [{ type: refused, command: account.use }] }
  - as: MM1
    send: { type: account.use, account: MM1, client: MT1 }
    expect: [{ type: refused, command: account.use }]
  - as: MM1
    send: { type: account.open, account: C2, ownership: client, client: MT1 }
    expect: [{ type: account, collateralAccount: client/MT1 }]
  - as: MM1
    send: { type: account.use, account: C2, client: MM2 }
    expect: [{ type: refused, command: account.use }]
  - as: MM1
    send: { type: account.use, account: C2, client: MT1 }
    expect: [{ type: account, account: C2, usedBy: [MT1] }]
  - { as: MM2, send: { type: offer, ref: c, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 5m } }
  # The client sees its own positions, and not its member's.
  - as: MT1
    send: { type: positions.query }
    expect:
      - { type: positions, participant: MT1, positions: [{ account: MT1, size: 10m, amount: -9000000 }, { account: C2,
          size: 5m, amount: -4500000 }] }
  - { at: "18:00", seenBy: MT1, count: { margin: 0 } }
