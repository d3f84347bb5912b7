# Every kind of security, with round closes.
instruments:
  - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
      liquid: true, referencePrice: 100.00 }
  - { code: PS0527, isin: PL0000114393, kind: fixed, coupon: 3.75, maturity: 2027-05-25, referencePrice: 100.00 }
  - { code: DS0726, isin: PL0000108866, kind: fixed, coupon: 2.50, maturity: 2026-07-25, referencePrice: 100.00 }
  - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 93.00 }
  - { code: EUR0136, isin: XS1346201889, kind: fixed, currency: EUR, coupon: 2.375, maturity: 2036-01-18,
      referencePrice: 100.00 }
  # WZ1126's first rate is the published one. Its second, NZ0928's rate and IZ0836's ratios are invented.
  - { code: WZ1126, isin: PL0000113130, kind: floating, index: wibor, maturity: 2026-11-25, referencePrice: 100.00,
      rates: { 2025-11-25: 4.16, 2026-05-25: 3.80 } }
  - { code: NZ0928, isin: PL0000118600, kind: floating, index: polstr, coupon: 4.00, maturity: 2028-09-25,
      referencePrice: 100.00 }
  - { code: IZ0836, isin: PL0000117024, kind: indexed, coupon: 2.00, maturity: 2036-08-25, referencePrice: 95.00,
      indexRatio: 1.08, indexRatios: { 2026-02-12: 1.08765, 2026-02-13: 1.08771 } }
  # These two securities are invented.
  - { code: WR0929, isin: PL0000900023, kind: floating, index: wiron, coupon: 4.00, maturity: 2029-09-25,
      referencePrice: 100.00 }
  - { code: TB0826, isin: PL0000900015, kind: bill, maturity: 2026-08-12, referencePrice: 4.00 }
