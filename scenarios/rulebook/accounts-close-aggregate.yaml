name: An aggregate account cannot close while it holds securities, and closing it frees its accounts
rules: ["KDPW_CCP accounts"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: account.open, account: AGG, kind: aggregate, client: "900" } }
  - { as: MM1, send: { type: account.aggregate, account: MM1, under: AGG } }
  - as: MM1
    send: { type: collateral.post, asset: OK0128, amount: 1m, account: AGG }
    expect: [{ type: collateral.status, status: SETL }]
  - at: "2026-02-11 10:00"
    as: MM1
    send: { type: account.close, account: AGG }
    expect: [{ type: refused, command: account.close }]
  - { as: MM1, send: { type: collateral.release, asset: OK0128, amount: 1m, account: AGG } }
  - { as: MM1, send: { type: account.close, account: AGG }, expect: [{ type: account, account: AGG, status: closing }] }
  - { at: "18:00", expect: [{ type: account, account: AGG, status: closed }] }
  - at: "2026-02-12 10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM1, send: { type: margin.query }, expect: [{ type: margin, accounts: [{ account: MM1, total: 99000 }] }] }
