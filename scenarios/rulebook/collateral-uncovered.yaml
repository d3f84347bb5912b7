name: A release is CAND if it would leave margin or the contribution uncovered
rules: ["KDPW_CCP collateral", "KDPW_CCP repos 6"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, collateral: { PLN: 200k } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  # Margin is 99,000.
  - as: MT1
    send: { type: collateral.release, asset: PLN, amount: 101000.01, purpose: deposit }
    expect: [{ type: collateral.status, status: CAND }]
    count: { balance: 0 }
  - as: MT1
    send: { type: collateral.release, asset: PLN, amount: 50k, purpose: deposit }
    expect: [{ type: collateral.status, status: SETL }]
  # Overnight it comes to owe the fund 45,000, which leaves 6,000 free.
  - at: "2026-02-11 10:00"
    as: MT1
    send: { type: collateral.release, asset: PLN, amount: 6000.01, purpose: deposit }
    expect: [{ type: collateral.status, status: CAND }]
  - as: MT1
    send: { type: collateral.release, asset: PLN, amount: 6000, purpose: deposit }
    expect: [{ type: collateral.status, status: SETL }]
