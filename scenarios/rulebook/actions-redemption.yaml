name: A last coupon and its redemption are two actions, announced at the start of a run that begins near them
rules: ["KDPW corporate actions"]
date: 2033-10-15
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { DS1033: 5m } }
    - { code: MT1, role: market-taker }
steps:
  - at: "09:00"
    expect:
      - { type: action.announced, action: 115291INTR331025, recordDate: 2033-10-21, paymentDate: 2033-10-25 }
      - { type: action.announced, action: 115291REDM331025, kind: redemption }
      - { type: message, format: seev.031, text: { contains: [<Cd>REDM<, <Cd>REOR<, <CdtDbtInd>DBIT<, <CdtDbtInd>CRDT<] } }
    count: { action.announced: 2 }
  - { as: OPS, send: { type: action.cancel, action: 115291INTR331025 }, expect: [{ type: refused, field: action }] }
  - at: "2033-10-25 10:30"
    expect:
      - { type: action.entitled, kind: coupon, amount: 300000 }
      - { type: action.entitled, kind: redemption, size: 5m, amount: 5000000 }
      - { type: action.confirmed, kind: coupon, amount: 300000 }
      - { type: action.confirmed, kind: redemption, amount: 5000000 }
      - { type: message, format: seev.036, text: { contains: [<PstngQty>, <FaceAmt>5000000<] } }
    count: { action.confirmed: 2, income: 2 }
