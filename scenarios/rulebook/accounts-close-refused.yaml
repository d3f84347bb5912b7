name: An account cannot close while it is in use or has open positions
rules: ["KDPW_CCP accounts"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: account.open, account: DESK } }
  - { as: MM1, send: { type: account.use, account: DESK } }
  - { as: MM1, send: { type: account.close, account: DESK }, expect: [{ type: refused, command: account.close }] }
  - { as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM1, send: { type: account.use, account: MM1 } }
  - { as: MM1, send: { type: account.close, account: DESK }, expect: [{ type: refused, command: account.close }] }
  - at: "2026-02-12 10:30"
    as: MM1
    send: { type: account.close, account: DESK }
    expect: [{ type: settled, participant: MM1 }, { type: account, account: DESK, status: closing }]
  # One that is closing takes no more trades.
  - { as: MM1, send: { type: account.use, account: DESK }, expect: [{ type: refused, command: account.use }] }
  - { at: "18:00", expect: [{ type: account, account: DESK, status: closed }] }
