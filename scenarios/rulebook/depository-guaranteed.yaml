name: A guaranteed instruction cannot be deleted, and holding it keeps the whole leg back
rules: ["KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - at: "10:30"
    as: MM1
    send: { type: instruction.delete, instruction: 1-cash-in }
    expect: [{ type: refused, by: CSD, command: instruction.delete }]
    count: { instruction.status: 2, leg.ended: 0 }
  - as: MT1
    send: { type: instruction.delete, instruction: 1-cash-out }
    expect: [{ type: refused, command: instruction.delete }]
  - as: MT1
    send: { type: instruction.hold, instruction: 1-cash-in }
    expect: [{ type: refused, command: instruction.hold }]
  - { as: MT1, send: { type: instruction.hold, instruction: 1-cash-out } }
  - { at: "2026-02-12 10:30", count: { settled: 0 } }
  - { as: MT1, send: { type: instruction.release, instruction: 1-cash-out } }
  - { at: "13:00", count: { settled: 2 } }
