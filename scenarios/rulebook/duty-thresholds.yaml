name: Five hours of the open phase with 10m shown on both sides meet the duty, and nothing less does
rules: ["§14(1)", "Annex G §3"]
market: markets/one-bond.yaml
steps:
  # MM1: from before the open, which does not count, until 14:00. MM2 stops a millisecond sooner.
  - at: "08:30"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.55, size: 10m }, ask: { price: 100.45, size: 10m } }
  - as: MM2
    send: { type: quote, instrument: DS1033, bid: { price: 99.55, size: 10m }, ask: { price: 100.45, size: 10m } }
  # MM3 is a lot short on one side, MM4 shows too little, and MM5 has offers but no quote.
  - as: MM3
    send: { type: quote, instrument: DS1033, bid: { price: 99.55, size: 10m }, ask: { price: 100.45, size: 7.5m } }
  - as: MM4
    send: { type: quote, instrument: DS1033, bid: { price: 99.55, size: 50m, show: 7.5m }, ask: { price: 100.45,
            size: 50m, show: 10m } }
  - { as: MM5, send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 99.55, size: 10m } }
  - { as: MM5, send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 100.45, size: 10m } }
  # MM6 shows 10m of 20m. Its ask is topped up after the first two fills, and the third leaves 5m after three hours.
  - as: MM6
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 20m, show: 10m }, ask: { price: 100.10,
            size: 20m, show: 10m } }
  - { at: "10:00", as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  - { at: "11:00", as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  - { at: "12:00", as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  - { at: "13:59:59.999", as: MM2, send: { type: quote.suspend, instrument: DS1033 } }
  - { at: "14:00", as: MM1, send: { type: quote.suspend, instrument: DS1033 } }
  - { at: "16:59:59.999", count: { duty: 0 } }
  - at: "17:00"
    expect:
      - { type: duty, participant: MM1, quotedSeconds: 18000, requiredSeconds: 18000, met: true }
      - { type: duty, participant: MM2, quotedSeconds: 17999.999, requiredSeconds: 18000, met: false }
      - { type: duty, participant: MM3, quotedSeconds: 0, requiredSeconds: 18000, met: false }
      - { type: duty, participant: MM4, quotedSeconds: 0, requiredSeconds: 18000, met: false }
      - { type: duty, participant: MM5, quotedSeconds: 0, requiredSeconds: 18000, met: false }
      - { type: duty, participant: MM6, quotedSeconds: 10800, requiredSeconds: 18000, met: false }
    count: { duty: 6 }
  # The count starts again each day, and adds up separate spells: 09:00 to 11:00, and 16:00 to the close.
  - at: "2026-02-11 09:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.55, size: 10m }, ask: { price: 100.45, size: 10m } }
  - { at: "11:00", as: MM1, send: { type: quote.suspend, instrument: DS1033 } }
  - { at: "16:00", as: MM1, send: { type: quote.resume, instrument: DS1033 } }
  - at: "17:00"
    expect:
      - { type: duty, participant: MM1, quotedSeconds: 10800, requiredSeconds: 18000, met: false }
      - { type: duty, participant: MM2, quotedSeconds: 0, requiredSeconds: 18000, met: false }
