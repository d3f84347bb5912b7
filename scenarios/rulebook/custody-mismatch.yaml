name: A match is refused, naming the field, if any term disagrees
rules: ["PR03/06"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096", simulated: false } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { at: "10:30" }
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash-out, terms: { movement: deliver, account: "11096",
            instrument: OK0128, size: 10m, settles: 2026-02-12, amount: 9m, currency: PLN } }
    expect: [{ type: refused, field: movement }]
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash-out, terms: { movement: receive, account: "11097",
            instrument: OK0128, size: 10m, settles: 2026-02-12, amount: 9m, currency: PLN } }
    expect: [{ type: refused, field: account }]
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash-out, terms: { movement: receive, account: "11096",
            instrument: DS1033, size: 10m, settles: 2026-02-12, amount: 9m, currency: PLN } }
    expect: [{ type: refused, field: instrument }]
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash-out, terms: { movement: receive, account: "11096",
            instrument: OK0128, size: 5m, settles: 2026-02-12, amount: 9m, currency: PLN } }
    expect: [{ type: refused, field: size }]
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash-out, terms: { movement: receive, account: "11096",
            instrument: OK0128, size: 10m, settles: 2026-02-13, amount: 9m, currency: PLN } }
    expect: [{ type: refused, field: settles }]
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash-out, terms: { movement: receive, account: "11096",
            instrument: OK0128, size: 10m, settles: 2026-02-12, amount: 8999999.99, currency: PLN } }
    expect: [{ type: refused, field: amount }]
  - as: CUSTPLPW
    send: { type: instruction.match, instruction: 1-cash-out, terms: { movement: receive, account: "11096",
            instrument: OK0128, size: 10m, settles: 2026-02-12, amount: 9m, currency: EUR } }
    expect: [{ type: refused, field: currency }]
  - as: CUSTPLPW
    send: { type: instructions.query, participant: MT1 }
    expect: [{ type: instructions, instructions: [{ instruction: 1-cash-out, status: unmatched }] }]
