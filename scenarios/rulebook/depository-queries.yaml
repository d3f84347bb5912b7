name: A participant can ask for its own open instructions and its balances
rules: ["KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { OK0128: 20m, PLN: 1m }, collateral: { PLN: 500k } }
    - { code: MT1, role: market-taker }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM1, send: { type: deal, counterparty: MT1, instrument: OK0128, side: sell, price: 90.00, size: 5m } }
  - { as: MT1, send: { type: answer, request: 1, accept: true } }
  - as: MM1
    send: { type: instructions.query }
    expect: [{ type: instructions, participant: MM1, instructions: [] }]
  - { at: "10:30", as: MM1, send: { type: instruction.hold, instruction: 2-cash } }
  - as: MM1
    send: { type: instructions.query }
    expect:
      - { type: instructions, instructions: [{ instruction: 1-cash-in, size: 10m, amount: 9m, receiver: CCP,
          status: pending }, { instruction: 2-cash, amount: 4.5m, receiver: MT1, heldBy: [MM1] }] }
  - as: MT1
    send: { type: instructions.query, trade: 1 }
    expect: [{ type: instructions, instructions: [{ instruction: 1-cash-out, deliverer: CCP, settles: 2026-02-12 }] }]
  - at: "2026-02-12 10:30"
    as: OPS
    send: { type: instructions.query, participant: MM1 }
    expect: [{ type: instructions, instructions: [{ instruction: 2-cash }] }]
  - as: MM1
    send: { type: holdings.query }
    expect:
      - { type: holdings, participant: MM1, balances: [{ asset: OK0128, balance: 10m }, { asset: PLN, balance: 10m },
          { asset: PLN, collateral: true, balance: 500k }] }
  - { as: MT1, send: { type: holdings.query, participant: MM1 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MT1, send: { type: instructions.query, participant: MM1 }, expect: [{ type: rejected, code: not-permitted }] }
