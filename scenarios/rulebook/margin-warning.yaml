name: A member is warned from exactly 90 % of its limit, and in breach only above the whole of it
rules: ["KDPW_CCP repos 5"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, collateral: { PLN: 110000.01 } }
    - { code: MT2, role: market-taker, collateral: { PLN: 110000 } }
    - { code: MT3, role: market-taker, collateral: { PLN: 99000 } }
    - { code: MT4, role: market-taker, collateral: { PLN: 98999.99 } }
steps:
  # Each purchase needs 1.1 % × 9m = 99,000.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }, count: { margin: 0 } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - as: MT2
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }
    expect: [{ type: margin, participant: MT2, cause: change, status: warning, required: 99000, limit: 110000 }]
  - { as: MM1, send: { type: offer, ref: c, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - as: MT3
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }
    expect: [{ type: margin, participant: MT3, status: warning }]
    count: { margin: 1 }
  - { as: MM1, send: { type: offer, ref: d, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - as: MT4
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }
    expect: [{ type: margin, participant: MT4, status: breach }]
  # A breach does not stop it trading, and only a change of status is announced.
  - { as: MM1, send: { type: offer, ref: e, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - as: MT4
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }
    count: { trade: 1, margin: 0 }
  # A contribution to the fund is no part of the limit.
  - { as: MT4, send: { type: collateral.post, asset: PLN, amount: 1m, purpose: fund }, count: { margin: 0 } }
  - as: MT4
    send: { type: collateral.post, asset: PLN, amount: 200k }
    expect: [{ type: margin, participant: MT4, status: ok, required: 198000, limit: 298999.99 }]
