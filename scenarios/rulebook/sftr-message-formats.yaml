name: SWIFT comes at the trade, sese.ins, 023 and 024 with the instruction, and sese.025 at settlement
rules: ["PR05/06", "KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - as: MT1
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }
    expect:
      - { type: message, format: MT541, participant: MT1, trade: 1 }
      - { type: message, format: MT543, participant: MM1, trade: 1 }
    count: { message: 2 }
  - at: "10:30"
    seenBy: MT1
    expect:
      - { type: message, format: sese.ins }
      - { type: message, format: sese.023 }
      - { type: message, format: sese.024 }
    count: { message: 3 }
  - at: "2026-02-12 10:30"
    seenBy: MT1
    expect: [{ type: message, format: sese.025, trade: 1 }]
    count: { message: 1 }
  # A repo's seller delivers in one leg, and receives in the other.
  - as: MM1
    send: { type: repo.offer, ref: b, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-13, end: 2026-02-20 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-13,
            end: 2026-02-20 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    seenBy: MM1
    expect: [{ type: message, format: MT543, trade: 2 }, { type: message, format: MT541, trade: 2 }]
    count: { message: 2 }
