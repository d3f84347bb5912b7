name: A bill's yield stays from -10 to 100 where no collar applies, and a price on a bound passes
rules: ["§21a(3)", "§27a"]
market: markets/kinds.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: deal, counterparty: MM2, instrument: TB0826, side: sell, price: 100.01, size: 30m }
    expect: [{ type: rejected, code: bad-message, message: { contains: -10.00 to 100.00 } }]
  - as: MM1
    send: { type: deal, counterparty: MM2, instrument: TB0826, side: sell, price: -10.01, size: 30m }
    expect: [{ type: rejected, code: bad-message }]
  - { as: MM1, send: { type: deal, counterparty: MM2, instrument: TB0826, side: sell, price: 100.00, size: 30m } }
  - { as: MM1, send: { type: deal, counterparty: MM2, instrument: TB0826, side: sell, price: -10.00, size: 30m } }
  - as: OPS
    send: { type: controls.set, instrument: TB0826, referencePrice: 100.01 }
    expect: [{ type: rejected, code: bad-message }]
