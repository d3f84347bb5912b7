name: The central bank's amounts prevail, and a weekend earns three days of interest
rules: ["MAS facility"]
date: 2026-02-13
market:
  profile: sgs
  instruments: [{ code: BS26, isin: SG7CC1000004, kind: bill, maturity: 2026-05-15, referencePrice: 3.5 }]
  participants: [{ code: BANK, role: market-maker, holdings: { SGD: 0 } }]
steps:
  - at: "17:00"
    as: BANK
    send: { type: facility.request, instrument: BS26, size: 10m, amount: 9714400, endAmount: 9717593.77 }
    # 91 days at 3.50 give 99.127, and the haircut is 2 %.
    expect:
      - { type: facility.status, status: accepted, price: 97.144, amount: 9714400.00, end: 2026-02-16, endAmount: 9717593.78 }
      - { type: message, format: MT548, text: { contains: [":70E::SPRO//", second] } }
      - { type: facility.status, status: opened }
  # It has no cash for the interest.
  - { at: "2026-02-16 12:00", expect: [{ type: facility.status, status: unpaid }], count: { balance: 0 } }
