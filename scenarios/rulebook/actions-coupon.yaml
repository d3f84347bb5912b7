name: A coupon is announced, advised and confirmed, and a late buyer hears with its first instruction
rules: ["KDPW corporate actions"]
date: 2026-10-07
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { DS1033: 30m } }
    - { code: MM2, role: market-maker }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096" } }
steps:
  # The coupon is due on Sunday 25 October, so its record date is Thursday the 22nd, and ten business days before is the 8th.
  - { at: "23:00", count: { action.announced: 0 } }
  - at: "2026-10-08 09:00"
    expect:
      - { type: action.announced, participant: MM1, action: 115291INTR261025, messageId: "0000000000000001", kind: coupon,
          recordDate: 2026-10-22, paymentDate: 2026-10-26, announced: 2026-10-08, replaces: null }
      - { type: message, format: seev.031, participant: MM1, text: { contains: [<NtfctnTp>NEWM<, <Cd>INTR<, <Cd>DISN<, <Cd>CASH<, GENR] } }
    count: { action.announced: 1 }
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100, size: 10m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100, size: 10m }, count: { action.announced: 0 } }
  - at: "10:30"
    seenBy: CUSTPLPW
    expect: [{ type: action.announced, participant: MT1 }, { type: message, format: seev.031, participant: MT1 }]
    count: { action.announced: 1 }
  - { at: "2026-10-22 23:00", count: { action.announced: 0, action.entitled: 0 } }
  - { restart: true, count: { action.announced: 0 } }
  - at: "2026-10-23 00:00"
    expect:
      - { type: action.entitled, participant: MM1, notification: "0000000000000001", size: 20m, amount: 1200000 }
      - { type: action.entitled, participant: MT1, messageId: "0000000000000004", size: 10m, amount: 600000 }
      - { type: message, format: seev.035, participant: MT1, text: { contains: [<SfkpgAcct>11096<, <FaceAmt>10000000<, '"PLN">600000.00<'] } }
    count: { action.entitled: 2 }
  # A holiday moves the payment, even after the advice.
  - as: OPS
    send: { type: holiday.add, date: 2026-10-26 }
    expect:
      - { type: action.announced, participant: MM1, replaces: "0000000000000001", recordDate: 2026-10-22, paymentDate: 2026-10-27 }
      - { type: message, format: seev.031, text: { contains: [<NtfctnTp>REPL<, <PrvsNtfctnId>] } }
      - { type: action.announced, participant: MT1, messageId: "0000000000000006" }
  - { restart: true, count: { action.announced: 0, action.entitled: 0 } }
  - at: "2026-10-27 10:30"
    expect:
      - { type: income, participant: MT1, amount: 600000 }
      - { type: action.confirmed, participant: MT1, advice: "0000000000000004", notification: "0000000000000006", amount: 600000 }
      - { type: message, format: seev.036, participant: MT1, custodian: CUSTPLPW, text: { contains: '<PstngAmt Ccy="PLN">600000.00<' } }
    count: { action.confirmed: 2 }
