name: An account opens at once, and a trade goes to the one in use when the clearing house accepts it
rules: ["KDPW_CCP accounts"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "08:56", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - as: MM1
    send: { type: account.open, ref: x, account: DESK }
    expect:
      - { type: account, participant: MM1, ref: x, account: DESK, kind: clearing, status: open, ownership: own,
          usedBy: [] }
  - as: MM1
    send: { type: account.open, ref: y, account: DESK }
    expect: [{ type: refused, participant: MM1, ref: y, by: CCP, command: account.open }]
    count: { account: 0 }
  # The first trade is not accepted until 09:00, so it goes to DESK.
  - { as: MM1, send: { type: account.use, account: DESK }, expect: [{ type: account, account: DESK, usedBy: [MM1] }] }
  - { at: "09:30", expect: [{ type: instruction, instruction: 1-cash-in, account: DESK }] }
  - { as: MM1, send: { type: account.use, account: MM1 } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 5m } }
  - { as: MM1, send: { type: account.use, account: NONE }, expect: [{ type: refused, command: account.use }] }
  # Another member's account is unknown to this one.
  - { as: MM2, send: { type: account.use, account: DESK }, expect: [{ type: refused, command: account.use }] }
  - as: MM1
    send: { type: positions.query }
    expect:
      - { type: positions, participant: MM1, positions: [{ account: MM1, size: -5000000, amount: 4.5m },
          { account: DESK, size: -10000000, amount: 9m }] }
