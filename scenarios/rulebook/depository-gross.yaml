name: Repos, negotiated deals and trades on different accounts are not netted
rules: ["KDPW settlement", "KDPW_CCP repos 1"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-12, end: 2026-02-19 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-12,
            end: 2026-02-19 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: MT1
    send: { type: repo.offer, ref: b, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 5m,
            start: 2026-02-12, end: 2026-02-19 }
  - as: MM1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 5m, start: 2026-02-12,
            end: 2026-02-19 }
  - { as: MT1, send: { type: answer, request: 2, accept: true } }
  - { as: MM1, send: { type: deal, counterparty: MT1, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT1, send: { type: answer, request: 3, accept: true } }
  - { as: MM1, send: { type: offer, ref: c, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 5m } }
  - { as: MM1, send: { type: account.open, account: DESK } }
  - { as: MM1, send: { type: account.use, account: DESK } }
  - { as: MM1, send: { type: offer, ref: d, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT2, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 5m } }
  - { at: "2026-02-12 10:29" }
  - at: "10:30"
    expect: [{ type: settled, trade: 1, participant: MM1, leg: opening, net: null }]
    count: { settled: 10, settlement.netted: 0, message: 10 }
  - { at: "2026-02-19 10:30", count: { settled: 4, settlement.netted: 0, message: 4 } }
