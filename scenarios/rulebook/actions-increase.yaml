name: A rise in nominal value follows KDPW's example, and moves nothing
rules: ["KDPW corporate actions"]
date: 2012-07-01
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker, kdpwCode: 09XX, holdings: { DS1033: 100000 } }
    - { code: MT1, role: market-taker }
steps:
  - as: MM1
    send: &rise { type: action.announce, instrument: DS1033, recordDate: 2012-07-24, oldValue: 1, newValue: 1.50, url: "www.example.org/?a=<1>&b" }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: OPS, send: { type: action.announce, instrument: XX, recordDate: 2012-07-24, newValue: 2000 }, expect: [{ type: refused, field: instrument }] }
  - { as: OPS, send: { type: action.announce, instrument: DS1033, recordDate: 2012-06-29, newValue: 2000 }, expect: [{ type: refused, field: recordDate }] }
  - { as: OPS, send: { type: action.announce, instrument: DS1033, recordDate: 2012-07-24, newValue: 1000 }, expect: [{ type: refused, field: newValue }] }
  - as: OPS
    send: *rise
    expect:
      - { type: action.announced, participant: MM1, action: 115291INCR120725, announced: 2012-07-01, paymentDate: 2012-07-25 }
      - { type: message, format: seev.031, text: { contains: [NmnlValOd//PLN//1.00, NmnlValNew//PLN//1.50, <Cd>OTHR<, "a=&lt;1&gt;&amp;b"] } }
    count: { action.announced: 1 }
  - { as: OPS, send: *rise, expect: [{ type: refused, field: paymentDate }] }
  - as: OPS
    send: { type: action.change, action: 115291INCR120725, newValue: 2 }
    expect: [{ type: action.announced, replaces: "0000000000000001", newValue: 2 }]
  - at: "2012-07-25 09:00"
    expect:
      - { type: action.entitled, time: "2012-07-24 23:59:59.999", size: 100000, amount: null }
      - { type: message, format: seev.035, text: { contains: [<Id>09XX<, <Issr>KDPW<, NCSD, KDPWPLPW, LONG, NmnlValNew//PLN//2.00] } }
  - { as: OPS, send: { type: action.change, action: 115291INCR120725, newValue: 3 }, expect: [{ type: refused, field: action }] }
  - at: "10:30"
    expect: [{ type: action.confirmed, size: 100000, advice: "0000000000000003" }, { type: message, format: seev.036 }]
    count: { balance: 0, income: 0 }
  # Another is cancelled after its advice, and nothing follows.
  - { as: OPS, send: { type: action.announce, instrument: DS1033, recordDate: 2012-07-25, newValue: 2000 } }
  - at: "2012-07-26 09:00"
    as: OPS
    send: { type: action.cancel, action: 115291INCR120726, cause: error, reason: Błędna uchwała }
    expect:
      - { type: action.entitled, oldValue: 1000 }
      - { type: action.cancelled, participant: MM1, cause: error }
      - { type: message, format: seev.039, text: { contains: [PROC, Błędna uchwała] } }
  - { at: "2012-07-31 12:00", count: { action.confirmed: 0, message: 0 } }
  - { as: OPS, send: { type: action.cancel, action: 115291INCR120726 }, expect: [{ type: refused, field: action }] }
