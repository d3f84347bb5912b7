name: A changed list enters an institutional book again only if it is crossed in the open phase
rules: ["Annex K(9)", "Annex K(6)"]
market: markets/kinds.yaml
steps:
  - { at: "08:30", as: MM1, send: { type: exclusions.set, participants: [NOBODY] }, expect: [{ type: rejected }] }
  - as: MM1
    send: { type: offer, ref: a, instrument: EUR0136, side: buy, price: 100.00, size: 5m, segment: institutional }
    expect: [{ type: rejected, code: not-eligible, rule: "Annex K(6)", message: { contains: only PLN } }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 100.00, size: 10m, segment: institutional }
  - as: MM2
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 5m, segment: institutional }
  - { as: MM1, send: { type: exclusions.set, participants: [MM2] }, count: { offer.status: 0 } }
  - { at: "09:00", count: { trade: 0 } }
  # Equal prices cross. The later offer is filled as it is entered.
  - as: MM1
    send: { type: exclusions.set, participants: [] }
    expect: [{ type: trade, price: 100.00, size: 5m }, { type: offer.status, participant: MM2, status: filled }]
  # Only a bid is left, and then only an ask.
  - { as: MM1, send: { type: exclusions.set, participants: [MM3] }, count: { offer.status: 0, book: 0 } }
  - { as: MM1, send: { type: offer.cancel, offer: a } }
  - as: MM2
    send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.00, size: 5m, segment: institutional }
  - { as: MM1, send: { type: exclusions.set, participants: [MM2] }, count: { offer.status: 0, book: 0 } }
