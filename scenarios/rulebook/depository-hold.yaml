name: A held leg stays out of the batches until each side that held it releases it
rules: ["KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
steps:
  - at: "10:00"
    as: MM1
    send: { type: deal, counterparty: MT1, instrument: OK0128, side: sell, price: 90.00, size: 10m }
  - { as: MT1, send: { type: answer, request: 1, accept: true } }
  - at: "10:30"
    as: MM1
    send: { type: instruction.hold, instruction: 1-cash }
    expect: [{ type: instruction.status, instruction: 1-cash, status: pending, heldBy: [MM1] }]
  - as: MT1
    send: { type: instruction.hold, instruction: 1-cash }
    expect: [{ type: instruction.status, heldBy: [MM1, MT1] }]
  - as: MT2
    send: { type: instruction.hold, ref: x, instruction: 1-cash }
    expect: [{ type: refused, ref: x, by: CSD }, { type: message, format: sese.024, participant: MT2, trade: null }]
  - { at: "2026-02-12 10:30", count: { settled: 0, settlement.failed: 0 } }
  - as: MM1
    send: { type: instruction.release, instruction: 1-cash }
    expect: [{ type: instruction.status, heldBy: [MT1] }]
  # It cannot release the other side's hold.
  - as: MM1
    send: { type: instruction.release, instruction: 1-cash }
    expect: [{ type: refused, command: instruction.release }]
  - at: "15:30"
    expect: [{ type: settlement.overdue, participant: MT1, reason: held, days: 0 }]
    count: { settled: 0, settlement.overdue: 1 }
  - as: MT1
    send: { type: instruction.release, instruction: 1-cash }
    expect: [{ type: instruction.status, heldBy: null }]
  - { at: "2026-02-13 10:30", count: { settled: 2 } }
  - as: MT1
    send: { type: instruction.hold, instruction: 1-cash }
    expect: [{ type: refused, command: instruction.hold }]
