name: A barred command is not permitted, for one participant or for all, until the list is replaced
rules: ["§21d(2)(a)"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 50m } }
  - as: OPS
    send: { type: commands.bar, participant: MM1, commands: [offer, quote] }
    seenBy: MM1
    expect: [{ type: participant.status, barred: [offer, quote] }]
    count: { expired: 0 }
  - as: MM1
    send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MM1, send: { type: offer.amend, offer: a, size: 40m } }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.10, size: 5m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: trade, seller: MM1 }]
  - { as: OPS, send: { type: commands.bar, participant: MM1, commands: [quote] } }
  - { as: MM1, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 5m } }
  - { as: OPS, send: { type: commands.bar, participant: MM1, commands: [] } }
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
  - { as: OPS, send: { type: commands.bar, commands: [order] } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM2
    send: { type: order, instrument: XX0000, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - at: "2026-02-11 10:00"
    as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: OPS, send: { type: commands.bar, commands: [] } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m } }
  - { as: OPS, send: { type: commands.bar, commands: [day.cancel] }, expect: [{ type: rejected, code: bad-message }] }
