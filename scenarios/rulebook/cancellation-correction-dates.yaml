name: A correction cannot take a repo over a record date or beyond 365 days
rules: ["Annex O §11"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, benchmark: true,
        liquid: true, referencePrice: 100.00 }
steps:
  - at: "10:00"
    as: MT1
    send: { type: deal, counterparty: MM1, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m,
            start: 2026-02-11, end: 2026-02-18 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  - as: OPS
    send: { type: trade.correct, trade: 1, reason: Wrong data, end: 2026-11-20 }
    expect: [{ type: rejected, code: spans-record-date }]
  - as: OPS
    send: { type: trade.correct, trade: 1, reason: Wrong data, end: 2027-02-11 }
    expect: [{ type: rejected, code: bad-dates }]
  - as: OPS
    send: { type: trade.correct, trade: 1, reason: Wrong data, amount: 0 }
    expect: [{ type: rejected, code: bad-message }]
  # The record date itself is the last day on which it may close.
  - as: OPS
    send: { type: trade.correct, trade: 1, reason: Wrong data, end: 2026-10-22 }
    expect: [{ type: trade.corrected, end: 2026-10-22 }]
