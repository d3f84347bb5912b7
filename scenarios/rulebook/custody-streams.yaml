name: A custodian sees its client's settlement and nothing of its trading, its margin or anyone else
rules: ["PR03/06"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MM2, role: market-maker }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096", simulated: false } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - as: MT1
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m }
    seenBy: CUSTPLPW
    expect: [{ type: message, format: MT541, participant: MT1 }]
    count: { message: 1, fee: 0, accepted: 0 }
  - at: "10:30"
    seenBy: CUSTPLPW
    expect: [{ type: instruction, instruction: 1-cash-out }]
    count: { instruction: 1, instruction.status: 1, message: 3 }
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash-out }
    seenBy: MT1
    expect: [{ type: instruction.status, status: pending }]
  - as: CUSTPLPW
    send: { type: instruction.hold, instruction: 1-cash-out }
    seenBy: MM2
    count: { instruction.status: 0, message: 0 }
  - { as: CUSTPLPW, send: { type: instruction.release, instruction: 1-cash-out } }
  - at: "2026-02-12 10:30"
    seenBy: CUSTPLPW
    expect: [{ type: settled, participant: MT1 }]
    count: { settled: 1, balance: 2, message: 1, margin: 0 }
  - { as: CUSTPLPW, send: { type: holdings.query, participant: MT1 }, seenBy: CUSTPLPW, expect: [{ type: holdings }] }
