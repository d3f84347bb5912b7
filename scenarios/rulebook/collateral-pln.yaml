name: PLN goes PEND, PENF and SETL, and moves between the free and the pledged balance
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, collateral: { PLN: 1m }, holdings: { PLN: 5m } }
    - { code: MT1, role: market-taker }
steps:
  - at: "10:00"
    as: MM1
    send: { type: collateral.post, ref: x, asset: PLN, amount: 2m }
    expect:
      - { type: collateral.status, participant: MM1, ref: x, status: PEND, action: post, purpose: margin, asset: PLN,
          amount: 2m }
      - { type: collateral.status, ref: x, status: PENF }
      - { type: balance, participant: MM1, collateral: null, asset: PLN, balance: 3m }
      - { type: balance, participant: MM1, collateral: true, asset: PLN, balance: 3m }
      - { type: collateral.status, ref: x, status: SETL }
    count: { collateral.status: 3 }
  # PLN has no cut-off.
  - at: "16:00"
    as: MM1
    send: { type: collateral.release, ref: y, asset: PLN, amount: 400k, purpose: deposit }
    expect:
      - { type: collateral.status, ref: y, status: PEND, action: release }
      - { type: collateral.status, ref: y, status: PENF }
      - { type: balance, collateral: null, balance: 3.4m }
      - { type: collateral.status, ref: y, status: SETL }
  - as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, limit: 2.6m, collateral: [{ purpose: deposit, value: 600k }, { purpose: margin, value: 2m }] }
