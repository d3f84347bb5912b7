name: Nothing changes hands on the four business days that end with a coupon
rules: ["PH circular A5"]
date: 2010-10-22
market:
  profile: ph-2010
  settings: { calendar: { holidays: [2010-05-10] } }
  instruments:
    - { code: RDB13, isin: US0000000002, kind: fixed, coupon: 2.875, issueDate: 2010-04-29, maturity: 2013-04-29, issuePrice: 2.8 }
  participants:
    - { code: A, role: market-maker, holdings: { RDB13: 20k } }
    - { code: B, role: market-maker, holdings: { RDB13: 0 } }
steps:
  - { at: "10:00", as: A, send: { type: offer, ref: a, instrument: RDB13, side: sell, price: 2.8, size: 10k } }
  - as: B
    send: { type: order, instrument: RDB13, side: buy, price: 2.8, size: 10k }
    expect: [{ type: trade, settles: 2010-10-25 }]
  - { at: "10:30", as: A, send: { type: instruction.hold, instruction: 1-cash-in } }
  - at: "2010-10-25 10:00"
    as: A
    send: &offer { type: offer, ref: b, instrument: RDB13, side: sell, price: 2.8, size: 10k }
    expect: [{ type: rejected, code: not-eligible, message: { contains: [closed period, 2010-10-26] } }]
  - { as: A, send: { type: instrument.query }, expect: [{ type: instrument, status: closed-period }] }
  - { at: "17:00", as: A, send: { type: instruction.release, instruction: 1-cash-in } }
  - { at: "2010-10-28 10:00", as: A, send: *offer, expect: [{ type: rejected, code: not-eligible }], count: { settled: 0 } }
  # The first is a holiday, so this would settle on 2 November, as the late trade does.
  - { at: "2010-10-29 16:00", as: A, send: *offer, count: { settled: 0, accepted: 1 } }
  - { at: "2010-11-02 10:30", count: { settled: 2 } }
