name: A closed period ends on the day on which a weekend's coupon is paid
rules: ["PH circular A5"]
date: 2026-02-16
market:
  profile: ph-2010
  instruments: [{ code: B, isin: US0000000002, kind: fixed, coupon: 3.6, maturity: 2030-02-21, referencePrice: 3.6 }]
  participants:
    - { code: A, role: market-maker, holdings: { B: 1m } }
    - { code: S, role: market-maker, holdings: { B: 0 } }
    - { code: C, role: market-maker, taxRate: 20, holdings: { B: 0 } }
steps:
  - { at: "2026-02-16 10:00", as: A, send: { type: instrument.query }, expect: [{ type: instrument, settles: 2026-02-17, status: trading }] }
  - { at: "2026-02-17 10:00", as: A, send: { type: instrument.query }, expect: [{ type: instrument, settles: 2026-02-18, status: closed-period }] }
  - { at: "2026-02-20 10:00", as: A, send: { type: instrument.query }, expect: [{ type: instrument, settles: 2026-02-23, status: closed-period }] }
  - { at: "2026-02-23 10:00", as: A, send: { type: instrument.query }, expect: [{ type: instrument, settles: 2026-02-24, status: trading }] }
