name: In a EUR security the own price costs 10 and another's 15, converted at the month's last rate
rules: ["Annex P I.A.3", "Annex P IV", "Annex Q"]
market: markets/kinds.yaml
steps:
  # 10 000 bonds at 1 000 + 1.63 accrued are 10.0163m.
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: EUR0136, side: sell, price: 100.00, size: 100m } }
  - as: MT1
    send: { type: order, instrument: EUR0136, side: buy, price: 100.00, size: 10m }
    expect:
      - { type: fee, participant: MT1, amount: 150.24, currency: EUR }
      - { type: fee, participant: MM1, amount: 100.16, currency: EUR }
  - { as: MT2, send: { type: deal, counterparty: MM2, instrument: EUR0136, side: buy, price: 100.00, size: 10m } }
  - as: MM2
    send: { type: answer, request: 1, accept: true }
    expect:
      - { type: fee, participant: MT2, amount: 100.16, currency: EUR }
      - { type: fee, participant: MM2, amount: 150.24, currency: EUR }
  - { as: INV1, send: { type: deal, counterparty: MM3, instrument: EUR0136, side: buy, price: 100.00, size: 10m } }
  - as: MM3
    send: { type: answer, request: 2, accept: true }
    expect:
      - { type: fee, participant: INV1, amount: 801.30, currency: EUR }
      - { type: commission, participant: MM3, amount: 400.65, currency: EUR }
    count: { fee: 1 }
  - { as: OPS, send: { type: eur.rate, rate: 4.00 } }
  - { as: MT1, send: { type: fees.query }, expect: [{ type: fee.statement, eurRate: 4.00, cash: 600.96 }] }
  # The rounded fee is converted.
  - { at: "2026-02-27 12:00", as: OPS, send: { type: eur.rate, rate: 4.3125 } }
  - at: "2026-03-01 00:00"
    expect:
      - { type: fee.statement, participant: MM1, cash: 431.94 }
      - { type: fee.statement, participant: MM3, cash: 0, commission: 1727.80 }
      - { type: fee.statement, participant: MT1, final: true, eurRate: 4.3125, cash: 647.91 }
