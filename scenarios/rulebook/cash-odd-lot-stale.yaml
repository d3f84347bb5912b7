name: An accepted odd lot trades only if the offer still rests at its price and the security is not halted
rules: ["§25(4)", "§21c(7)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 10m } }
  - { as: MT1, send: { type: order, ref: w, instrument: DS1033, side: buy, price: 100.20, size: 2.5m } }
  - { as: MM1, send: { type: offer.amend, offer: a, price: 100.11 } }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: expired, ref: w, size: 2.5m, reason: unfilled }]
    count: { trade: 0 }
  - { as: MT1, send: { type: order, ref: x, instrument: DS1033, side: buy, price: 100.20, size: 2.5m } }
  - { as: MM1, send: { type: offer.suspend, offer: a } }
  - as: MM1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: expired, ref: x, size: 2.5m, reason: unfilled }]
    count: { trade: 0 }
  # A waiting odd lot reserves nothing.
  - { as: MM1, send: { type: offer.resume, offer: a } }
  - { as: MT1, send: { type: order, ref: y, instrument: DS1033, side: buy, price: 100.20, size: 2.5m } }
  - as: MT2
    send: { type: order, instrument: DS1033, side: buy, price: 100.11, size: 10m }
    expect: [{ type: trade, buyer: MT2, seller: MM1, price: 100.11, size: 10m }]
  - as: MM1
    send: { type: answer, request: 3, accept: true }
    expect: [{ type: expired, ref: y, size: 2.5m, reason: unfilled }]
    count: { trade: 0 }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 103.00, size: 10m } }
  - { as: MT1, send: { type: order, ref: z, instrument: DS1033, side: buy, price: 103.00, size: 2.5m } }
  - as: MT2
    send: { type: order, instrument: DS1033, side: buy, price: 103.00, size: 5m }
    expect: [{ type: halted }]
  - as: MM1
    send: { type: answer, request: 4, accept: true }
    expect: [{ type: rejected, code: halted, rule: "§21c(7)" }]
  - at: "10:00:30"
    expect:
      - { type: request.ended, request: 4, outcome: lapsed }
      - { type: expired, ref: z, size: 2.5m, reason: unfilled }
