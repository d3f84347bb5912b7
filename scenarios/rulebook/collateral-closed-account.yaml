name: A post that falls due after its account has closed is CAND
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: account.open, account: C1, ownership: client, client: "77" } }
  - { as: MM1, send: { type: collateral.post, asset: PLN, amount: 1m, account: C1, date: 2026-02-12 } }
  - { as: MM1, send: { type: account.close, account: C1 } }
  - { at: "2026-02-12 10:00", expect: [{ type: collateral.status, status: CAND }] }
