# A group C benchmark with a round close: spread 90 ticks, collar 95.00 to 105.00, breaker 97.50 to 102.50.
instruments:
  - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
      liquid: true, referencePrice: 100.00 }
