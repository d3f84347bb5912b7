name: A request waits while its seller is itself buying in, and the agent passes over the chain's sellers
rules: ["SGS practice §4"]
market: markets/singapore.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: N30, side: sell, price: 100, size: 10m } }
  - { as: MM2, send: { type: order, instrument: N30, side: buy, price: 100, size: 10m } }
  - { as: MM2, send: { type: offer, ref: a, instrument: N30, side: sell, price: 100, size: 5m } }
  - { as: MM3, send: { type: order, instrument: N30, side: buy, price: 100, size: 5m } }
  - { at: "2026-02-13 09:00", as: MM3, send: { type: buy-in.request, trade: 2 } }
  - { as: MM2, send: { type: buy-in.request, trade: 1 } }
  - { as: MM1, send: { type: offer, ref: z, instrument: N30, side: sell, price: 100.4, size: 10m } }
  - { as: MM4, send: { type: offer, ref: z, instrument: N30, side: sell, price: 100.5, size: 20m } }
  - { at: "10:15", expect: [{ type: trade, buyer: MM2, seller: MM4, size: 10m }], count: { trade: 1 } }
  - { at: "2026-02-16 10:00" }
  - { as: MM4, send: { type: offer, ref: y, instrument: N30, side: sell, price: 100.5, size: 20m } }
  - { at: "10:30", expect: [{ type: settled, trade: 2, participant: MM3 }], count: { trade: 0 } }
