name: The depth, age, spread and averaging of the mid follow the settings
rules: ["§24(1b)", "§25(5)"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
  settings: { mid: { levels: 2, stableSeconds: 10, spreadTicks: 20, averagedLevels: 2 } }
steps:
  - { at: "10:00", as: MM2, send: { type: mid.offer, ref: a, instrument: DS1033, side: sell, price: 99.00, size: 60m } }
  - { as: MM3, send: { type: mid.offer, ref: b, instrument: DS1033, side: buy, price: 101.00, size: 30m } }
  - as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.10, size: 10m } }
  - { as: MM4, send: { type: offer, ref: c, instrument: DS1033, side: buy, price: 99.86, size: 10m } }
  - { at: "10:01", count: { trade: 0 } }
  # The second ask level is the last thing missing: (99.90 + 99.86 + 100.10 + 100.22) / 4.
  - as: MM4
    send: { type: offer, ref: d, instrument: DS1033, side: sell, price: 100.22, size: 10m }
    expect: [{ type: trade, buyer: MM3, seller: MM2, price: 100.02, size: 30m }]
  - at: "10:02"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.90, size: 10m }, ask: { price: 100.11, size: 10m } }
  - as: MM3
    send: { type: mid.offer, ref: e, instrument: DS1033, side: buy, price: 101.00, size: 30m }
    count: { trade: 0 }
  # 21 ticks are too wide. With 20 again, the mid is (99.92 + 99.86 + 100.12 + 100.22) / 4.
  - at: "10:03"
    as: MM1
    send: { type: quote, instrument: DS1033, bid: { price: 99.92, size: 10m }, ask: { price: 100.12, size: 10m } }
    count: { trade: 0 }
  - { at: "10:03:09.999", count: { trade: 0 } }
  - { at: "10:03:10", expect: [{ type: trade, buyer: MM3, seller: MM2, price: 100.03, size: 30m }] }
