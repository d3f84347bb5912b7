name: A receiver that holds an opening leg is in default when the extension ends
rules: ["KDPW_CCP repos 3.1", "KDPW_CCP repos 7"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { DS1033: 0 } }
    - { code: MM2, role: market-maker }
    - { code: MM3, role: market-maker }
steps:
  - at: "10:00"
    as: MM3
    send: { type: repo.offer, ref: r, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-12, end: 2026-02-17 }
  - as: MM2
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-12,
            end: 2026-02-17 }
  - { as: MM3, send: { type: answer, request: 1, accept: true } }
  - { at: "11:00", as: MM2, send: { type: instruction.hold, instruction: 1-opening-out } }
  - { at: "2026-02-16 15:30", expect: [{ type: default, participant: MM2 }] }
