name: A repo's closing amount adds interest on 365 days in PLN and 360 in EUR, rounded once
rules: ["Annex R §9(2)", "Annex D §4"]
market: markets/kinds.yaml
steps:
  # 1 000 + 18.08 accrued (110 days) on each of 7 500 bonds, then × (1 + 4.125 % × 32 / 365).
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: DS1033, side: sell, rate: 4.125, size: 7.5m,
            start: 2026-02-12, end: 2026-03-16 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.125, size: 7.5m, start: 2026-02-12,
            end: 2026-03-16 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect:
      - { type: trade, book: repo, buyer: MT1, seller: MM1, rate: 4.125, size: 7.5m, price: 100.00, settles: 2026-02-12,
          amount: 7635600.00, end: 2026-03-16, endAmount: 7663213.68 }
  # A negative rate: 930 on each of 10 000 zero-coupon bonds, then × (1 − 0.255 % × 1 / 365).
  - as: MM1
    send: { type: repo.offer, ref: b, kind: buy-sell-back, instrument: OK0128, side: buy, rate: -0.255, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: OK0128, side: sell, rate: -0.256, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
    expect: [{ type: expired, participant: MT1, size: 10m, reason: unfilled }]
    count: { request: 0 }
  - as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: OK0128, side: sell, rate: 0, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect:
      - { type: trade, book: repo, buyer: MM1, seller: MT1, rate: -0.255, size: 10m, amount: 9300000.00,
          endAmount: 9299935.03 }
  # EUR: 1 000 + 1.56 accrued (24 days) on each of 1 500 bonds, then × (1 + 2.01 % × 7 / 360).
  - as: MM1
    send: { type: repo.offer, ref: c, kind: buy-sell-back, instrument: EUR0136, side: sell, rate: 2.01, size: 1.5m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: buy-sell-back, instrument: EUR0136, side: buy, rate: 2.01, size: 1.5m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 3, accept: true }
    expect: [{ type: trade, currency: EUR, amount: 1502340.00, endAmount: 1502927.16 }]
  # A bill: 10 000 / (1 + 4 % × 182 / 360) = 9801.79 on each of 500, then × (1 + 3.9 % × 7 / 365).
  - as: MM1
    send: { type: repo.offer, ref: d, kind: classic, instrument: TB0826, side: sell, rate: 3.90, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: TB0826, side: buy, rate: 3.90, size: 5m, start: 2026-02-11,
            end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 4, accept: true }
    expect: [{ type: trade, amount: 4900895.00, endAmount: 4904560.60 }]
