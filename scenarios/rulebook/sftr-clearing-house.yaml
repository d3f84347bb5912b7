name: The clearing house reports its own side of a novated repo against each member, and of nothing else
rules: ["KDPW_CCP repos 1"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, lei: 259400AAAAAAAAAAAA52 }
    - { code: MT1, role: market-taker, lei: 259400BBBBBBBBBBBB38 }
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect:
      - { type: repo.reported, participant: CCP, side: sell, otherLei: 259400BBBBBBBBBBBB38 }
      - { type: message, format: auth.052, participant: CCP, trade: 1 }
      - { type: repo.reported, participant: CCP, trade: 1, action: new, side: buy, otherLei: 259400AAAAAAAAAAAA52,
          novated: true }
    count: { repo.reported: 2 }
  - as: MM1
    send: { type: deal, counterparty: MT1, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MT1, send: { type: answer, request: 2, accept: true }, count: { repo.reported: 0 } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - as: MT1
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }
    count: { repo.reported: 0 }
  - as: MM1
    send: { type: repo.offer, ref: c, kind: buy-sell-back, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: OK0128, side: buy, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 3, accept: true }, count: { repo.reported: 0 } }
  - { at: "18:00", count: { repo.reported: 0 } }
