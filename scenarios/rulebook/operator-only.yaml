name: Nobody but the operator has its powers, and the operator does not trade
rules: ["§17(2)", "§17(3)", "§19(1)", "§21d(2)", "§22(1)", "§36(7)"]
market: markets/one-bond.yaml
steps:
  - at: "08:00"
    as: MM1
    send: { type: open.delay, until: "10:00" }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MM1, send: { type: hours.set, cash: { close: "16:00" } }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MOF, send: { type: day.cancel }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MT1, send: { type: holiday.add, date: 2026-02-12 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM1, send: { type: clock.advance, to: "09:00" }, expect: [{ type: rejected, code: not-permitted }] }
  - { at: "10:00", as: INV1, send: { type: trading.halt }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM1, send: { type: trading.resume }, expect: [{ type: rejected, code: not-permitted }] }
  - as: MOF
    send: { type: instrument.suspend, instrument: DS1033 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MOF
    send: { type: instrument.resume, instrument: DS1033 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: participant.suspend, participant: MM1 }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MM1, send: { type: participant.resume, participant: MM2 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM1, send: { type: participant.demote, participant: MM2 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM1, send: { type: offers.pull, participant: MM1 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM1, send: { type: commands.bar, commands: [] }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM1, send: { type: throttle.set, perSecond: null }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM1, send: { type: controls.set, collar: 10 }, expect: [{ type: rejected, code: not-permitted }] }
  - { as: MM1, send: { type: disruption.set, active: true }, expect: [{ type: rejected, code: not-permitted }] }
  - as: MM1
    send: { type: waiver.set, participant: MM1, active: true }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: repo.price, instrument: DS1033, price: 101.00 }
    expect: [{ type: rejected, code: not-permitted }]
  - as: OPS
    send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 5m }
    expect: [{ type: rejected, code: not-permitted }]
  - as: OPS
    send: { type: quote, instrument: DS1033, bid: { price: 99.80, size: 10m }, ask: { price: 100.20, size: 10m } }
    expect: [{ type: rejected, code: not-permitted }]
