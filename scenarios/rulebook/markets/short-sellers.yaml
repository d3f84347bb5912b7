# MM1 starts without the bond, whose breaker reaches from 97.50 to 102.50.
# For a leg due on 12 February 2026, business day 7 is 23 February, day 14 is 4 March and day 21 is 13 March.
# A bond has accrued 17.75 on 10 February, 18.08 on the 12th, 20.38 on the 26th, 21.37 on 4 March and 22.85 on the 13th.
instruments:
  - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
participants:
  - { code: MM1, role: market-maker, holdings: { DS1033: 0 } }
  - { code: MM2, role: market-maker }
  - { code: MM3, role: market-maker }
  - { code: MM4, role: market-maker }
