name: A deal that waits when the close is put back gets its whole 120 seconds
rules: ["§17(3)", "§27b(4)"]
market: markets/one-bond.yaml
steps:
  - at: "16:59:30"
    as: MT3
    send: { type: deal, counterparty: MM4, instrument: DS1033, side: buy, price: 100.00, size: 30m }
  - { as: OPS, send: { type: hours.set, cash: { close: "18:00" } } }
  - { at: "17:01", as: MM4, send: { type: answer, request: 1, accept: true }, expect: [{ type: trade }] }
