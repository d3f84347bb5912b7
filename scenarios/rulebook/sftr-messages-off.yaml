name: With messages turned off, a repo is still reported and settled
rules: ["PR05/06", "KDPW_CCP repos 1"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  settings: { settlement: { messages: false } }
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-11,
            end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true }, count: { repo.reported: 2, message: 0 } }
  - { as: MM1, send: { type: instruction.hold, instruction: 9-cash }, count: { refused: 1, message: 0 } }
  - { at: "2026-02-18 10:30", count: { settled: 4, message: 0 } }
