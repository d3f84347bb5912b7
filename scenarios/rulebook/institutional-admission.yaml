name: An institutional investor trades only in the segments that it is admitted to
rules: ["§10(3)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: CASH, role: institutional, admittedTo: [cash] }
    - { code: REPO, role: institutional, admittedTo: [repo] }
    - { code: SEGM, role: institutional, admittedTo: [institutional] }
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 100m, segment: institutional }
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: CASH
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: request, kind: deal }]
  - as: MM1
    send: { type: deal, counterparty: CASH, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: request, kind: deal }]
  - as: CASH
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: CASH, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: CASH
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m, segment: institutional }
    expect: [{ type: rejected, code: not-permitted }]
  - as: REPO
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: REPO, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: REPO
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: request, kind: repo }]
  - as: MM1
    send: { type: deal, counterparty: REPO, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: request, kind: deal }]
  - as: REPO
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m, segment: institutional }
    expect: [{ type: rejected, code: not-permitted }]
  - as: SEGM
    send: { type: deal, counterparty: MM1, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: SEGM, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: SEGM
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: deal, counterparty: SEGM, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: SEGM
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m, segment: institutional }
    expect: [{ type: trade, book: institutional }]
  - as: CASH
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
