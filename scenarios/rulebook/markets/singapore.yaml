# The bond earns 0.01 a day, from 15 November.
profile: sgs
instruments:
  - { code: N30, isin: SG0000000000, kind: fixed, coupon: 3.62, maturity: 2030-05-15, referencePrice: 100 }
  - { code: BS26, isin: SG7CC1000004, kind: bill, maturity: 2026-05-18, referencePrice: 3.5 }
participants:
  - { code: MM1, role: market-maker, holdings: { N30: 0, BS26: 0 } }
  - { code: MM2, role: market-maker, holdings: { N30: 0, BS26: 0 } }
  - { code: MM3, role: market-maker, holdings: { N30: 0, BS26: 0 } }
  - { code: MM4, role: market-maker }
