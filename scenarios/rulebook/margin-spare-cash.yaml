name: Spare PLN margin and contributions go back at the end of the day, and nothing else does
rules: ["KDPW_CCP repos 6", "KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MM2, role: market-maker, collateral: { PLN: 1m } }
    - { code: MT1, role: market-taker, collateral: { PLN: 50k }, holdings: { PLN: 10m } }
steps:
  - { at: "09:00", as: MT1, send: { type: collateral.post, asset: PLN, amount: 200k } }
  - { as: MT1, send: { type: collateral.post, asset: PLN, amount: 60k, purpose: fund } }
  - { as: MM2, send: { type: collateral.post, asset: EUR, amount: 100k } }
  - { as: MM2, send: { type: collateral.post, asset: OK0128, amount: 1m } }
  - { as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  # The fund has 60,000 − 45,000 to spare, and margin 50,000 + 200,000 − 99,000.
  - at: "18:00"
    expect:
      - { type: collateral.status, participant: MT1, ref: null, status: SETL, action: release, purpose: margin,
          amount: 151000 }
      - { type: collateral.status, participant: MT1, ref: null, status: SETL, action: release, purpose: fund,
          amount: 15000 }
    count: { transfer: 2, margin.call: 0 }
  - as: MT1
    send: { type: holdings.query }
    expect:
      - { type: holdings, balances: [{ asset: PLN, balance: 9906000 }, { asset: PLN, collateral: true,
          balance: 144000 }] }
