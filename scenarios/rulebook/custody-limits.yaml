name: A custodian acts only on its clients' settlement, and only it can match
rules: ["PR03/06"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096", simulated: false } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - at: "10:30"
    as: MT1
    send: { type: instruction.match, instruction: 1-cash-out }
    expect: [{ type: rejected, code: not-permitted }]
  - as: CUSTPLPW
    send: { type: instruction.hold, instruction: 1-cash-in }
    expect: [{ type: refused, command: instruction.hold }]
  - as: CUSTPLPW
    send: { type: holdings.query, participant: MM1 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: CUSTPLPW
    send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: CUSTPLPW
    send: { type: collateral.post, asset: PLN, amount: 1m }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: CUSTPLPW, send: { type: account.open, account: X }, expect: [{ type: rejected, code: not-permitted }] }
  - as: CUSTPLPW
    send: { type: cancel.request, trade: 1, reason: mistake }
    expect: [{ type: rejected, code: not-permitted }]
