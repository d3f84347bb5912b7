name: A command with several faults is rejected for the first in the published order
rules: ["§21e(1)"]
market: markets/kinds.yaml
steps:
  # Each step mends the fault that the one before was rejected for.
  - at: "08:00"
    as: MT1
    send: { type: offer, ref: a, instrument: XX0000, side: hold, price: 110.005, size: 1m }
    expect: [{ type: rejected, code: bad-message }]
  - as: MT1
    send: { type: offer, ref: a, instrument: XX0000, side: buy, price: 110.005, size: 1m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: offer, ref: a, instrument: XX0000, side: buy, price: 110.005, size: 1m }
    expect: [{ type: rejected, code: unknown-instrument }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: buy, price: 110.005, size: 1m }
    expect: [{ type: rejected, code: wrong-phase }]
  - at: "10:00"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 110.005, size: 1m, show: 2m }, ask: { price: 109.00,
            size: 10m } }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 110.005, size: 601m, show: 2m }, ask: { price: 109.00,
            size: 10m } }
    expect: [{ type: rejected, code: off-lot }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 110.005, size: 600m, show: 2m }, ask: { price: 109.00,
            size: 10m } }
    expect: [{ type: rejected, code: above-maximum }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 110.005, size: 10m, show: 2m }, ask: { price: 109.00,
            size: 10m } }
    expect: [{ type: rejected, code: bad-show }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 110.005, size: 10m }, ask: { price: 109.00, size: 10m } }
    expect: [{ type: rejected, code: off-tick }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 110.00, size: 10m }, ask: { price: 109.00, size: 10m } }
    expect: [{ type: rejected, code: crossed-quote }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 110.00, size: 10m }, ask: { price: 111.00, size: 10m } }
    expect: [{ type: rejected, code: spread-too-wide }]
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 110.00, size: 10m }, ask: { price: 110.50, size: 10m } }
    expect: [{ type: rejected, code: outside-collar }]
  # The order holds across a quote's sides: the ask's size comes before the bid's price.
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.905, size: 10m }, ask: { price: 100.10, size: 1m } }
    expect: [{ type: rejected, code: below-minimum }]
  # An unknown offer and a ref in use both come before a halt, and a halt before the size.
  - { as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 103.00, size: 10m } }
  - as: MT1
    send: { type: order, instrument: DS1033, side: buy, price: 103.00, size: 5m }
    expect: [{ type: halted }]
  - { as: MM1, send: { type: offer.amend, offer: b, size: 1m }, expect: [{ type: rejected, code: unknown-offer }] }
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 103.00, size: 1m }
    expect: [{ type: rejected, code: duplicate-ref }]
  - as: MM1
    send: { type: offer, ref: b, instrument: DS1033, side: sell, price: 103.00, size: 1m }
    expect: [{ type: rejected, code: halted }]
  # Repo
  - at: "14:15"
    as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: IZ0836, side: sell, rate: 4.0005, size: 1m,
            start: 2026-02-10, end: 2027-06-01 }
    expect: [{ type: rejected, code: too-late }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: IZ0836, side: sell, rate: 4.0005, size: 1m,
            start: 2026-02-11, end: 2027-06-01 }
    expect: [{ type: rejected, code: not-eligible }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.0005, size: 1m,
            start: 2026-02-11, end: 2027-06-01 }
    expect: [{ type: rejected, code: bad-dates }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.0005, size: 1m,
            start: 2026-02-11, end: 2026-12-01 }
    expect: [{ type: rejected, code: spans-record-date }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.0005, size: 1m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: below-minimum }]
  - as: MM1
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.0005, size: 5m,
            start: 2026-02-11, end: 2026-02-18 }
    expect: [{ type: rejected, code: off-tick }]
