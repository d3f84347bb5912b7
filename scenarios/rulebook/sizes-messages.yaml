name: A rejected size is told its limit, or the nearest sizes that would do
rules: ["Annex C I.3", "Annex C III", "§21b(4)", "§21(6)", "§21(7)"]
market: markets/one-bond.yaml
steps:
  - at: "10:00"
    as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 2.5m }
    expect: [{ type: rejected, code: below-minimum, message: { contains: [minimum of 5m, cash book] } }]
  - as: MM1
    send: { type: mid.offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 27.5m }
    expect:
      - { type: rejected, code: below-minimum, rule: "Annex C I.3", message: { contains: [30m, mid-price book] } }
  - as: MM1
    send: { type: deal, counterparty: MM2, instrument: DS1033, side: sell, price: 100.10, size: 27.5m }
    expect: [{ type: rejected, code: below-minimum, rule: "Annex C I.3", message: { contains: [30m, liquid] } }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 1m, segment: institutional }
    expect:
      - { type: rejected, code: below-minimum, rule: "Annex C I.3", message: { contains: [2.5m, institutional] } }
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 11m }
    expect: [{ type: rejected, code: off-lot, message: { contains: [11m, 10m or 12.5m] } }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 502.5m }
    expect: [{ type: rejected, code: above-maximum, rule: "§21b(4)", message: { contains: [502.5m, 500m] } }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 5m, show: 5m }
    expect: [{ type: rejected, code: bad-show, rule: "§21(7)", message: { contains: above 5m } }]
  - as: MM1
    send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 20m, show: 6m }
    expect: [{ type: rejected, code: bad-show, rule: "§21(6)", message: { contains: [6m, 5m to 20m, 2.5m] } }]
