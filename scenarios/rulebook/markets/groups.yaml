# Real bonds with round closes, in their groups on 2026-02-10. PS1026 and WS0447 are benchmarks only here.
instruments:
  # Short
  - { code: PS1026, isin: PL0000113460, kind: fixed, coupon: 0.25, maturity: 2026-10-25, benchmark: true,
      liquid: true, referencePrice: 100.00 }
  # A
  - { code: PS0527, isin: PL0000114393, kind: fixed, coupon: 3.75, maturity: 2027-05-25, benchmark: true,
      liquid: true, referencePrice: 100.00 }
  # B, and a bond of that group that is not a benchmark
  - { code: PS0730, isin: PL0000117990, kind: fixed, coupon: 4.50, maturity: 2030-07-25, benchmark: true,
      liquid: true, referencePrice: 100.00 }
  - { code: WS0429, isin: PL0000105391, kind: fixed, coupon: 5.75, maturity: 2029-04-25, referencePrice: 100.00 }
  # C
  - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
      liquid: true, referencePrice: 100.00 }
  - { code: DS1034, isin: PL0000116851, kind: fixed, coupon: 5.00, maturity: 2034-10-25, benchmark: true,
      liquid: true, referencePrice: 100.00 }
  # D
  - { code: WS0447, isin: PL0000109765, kind: fixed, coupon: 4.00, maturity: 2047-04-25, benchmark: true,
      liquid: true, referencePrice: 100.00 }
