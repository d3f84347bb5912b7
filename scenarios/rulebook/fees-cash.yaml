name: On the settlement amount, a market taker pays 30 a million, and a market maker 25 at another's price
rules: ["Annex P I.A.2"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 50m }, ask: { price: 100.10, size: 50m } }
  # 10 000 bonds at 1 001 + 18.08 accrued are 10.1908m.
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 10m }
    expect: [{ type: fee, participant: MT1, amount: 305.72, trade: 1, currency: PLN }]
    count: { fee: 1 }
  - as: MM2
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 10m }
    expect: [{ type: fee, participant: MM2, amount: 254.77 }]
    count: { fee: 1 }
  - as: MM3
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 100.10, size: 10m }
    expect: [{ type: fee, participant: MM3, amount: 254.77 }]
    count: { fee: 1 }
  # Each of the rest is 30.5424m. In the mid-price book the later side takes the price, and in a deal the one that
  # accepts.
  - at: "10:01"
    as: MM2
    send: { type: mid.offer, ref: m, instrument: DS1033, side: sell, price: 100.00, size: 30m }
  - as: MM3
    send: { type: mid.order, instrument: DS1033, side: buy, price: 100.00, size: 30m }
    expect: [{ type: fee, participant: MM3, amount: 763.56 }]
    count: { fee: 1 }
  - { as: MT1, send: { type: deal, counterparty: MM2, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect: [{ type: fee, participant: MT1, amount: 916.27 }, { type: fee, participant: MM2, amount: 763.56 }]
  - { as: MM2, send: { type: deal, counterparty: MT1, instrument: DS1033, side: buy, price: 100.00, size: 30m } }
  - as: MT1
    send: { type: answer, request: 2, accept: true }
    expect: [{ type: fee, participant: MT1, amount: 916.27 }]
    count: { fee: 1 }
  - { as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 30m } }
  - { as: MM3, send: { type: deal.best, instrument: DS1033, side: buy, size: 30m } }
  - as: MM2
    send: { type: answer, request: 3, accept: true }
    expect: [{ type: fee, participant: MM3, amount: 763.56 }]
    count: { fee: 1 }
