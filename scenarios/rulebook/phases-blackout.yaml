name: At the open, active offers re-enter in time order and match as they cross, with one book update
rules: ["§25(3)", "Annex E II"]
market: markets/one-bond.yaml
steps:
  - { at: "08:30", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { at: "08:31", as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 99.90, size: 10m } }
  - { at: "08:32", as: MM3, send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 100.10, size: 15m } }
  - { at: "08:33", as: MM4, send: { type: offer, ref: d, instrument: DS1033, side: buy, price: 100.40, size: 10m } }
  - { at: "08:34", as: MM5, send: { type: offer, ref: e, instrument: DS1033, side: sell, price: 99.50, size: 50m } }
  - { as: MM5, send: { type: offer.suspend, offer: e } }
  - { at: "08:59:59.999", count: { trade: 0 } }
  # c comes back before d, so it gets the cheapest ask although d bids more. An auction would give one price.
  - at: "09:00"
    expect:
      - { type: trade, buyer: MM3, seller: MM2, price: 99.90, size: 10m }
      - { type: trade, buyer: MM3, seller: MM1, price: 100.00, size: 5m }
      - { type: trade, buyer: MM4, seller: MM1, price: 100.00, size: 5m }
      - { type: book, bids: [{ price: 100.40, size: 5m }], asks: [] }
    count: { trade: 3, book: 1 }
  # A change of price before the open makes an offer the later one, so the other sets the price.
  - at: "2026-02-11 08:30"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m }
  - { at: "08:31", as: MM2, send: { type: offer, ref: b, instrument: DS1033, side: buy, price: 100.20, size: 5m } }
  - { at: "08:56", as: MM1, send: { type: offer.amend, offer: a, price: 100.05 }, count: { trade: 0 } }
  # Crossed offers of one market maker do not trade: the later expires.
  - { as: MM3, send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 99.00, size: 5m } }
  - { as: MM3, send: { type: offer, ref: d, instrument: DS1033, side: sell, price: 98.90, size: 5m } }
  - at: "09:00"
    expect:
      - { type: trade, buyer: MM2, seller: MM1, price: 100.20, size: 5m }
      - { type: expired, ref: d, size: 5m, reason: self-match }
      - { type: book, bids: [{ price: 99.00, size: 5m }], asks: [] }
    count: { trade: 1, book: 1 }
