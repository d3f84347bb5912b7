name: TBSP has no standing facility and no buy-in by notice
rules: ["MAS facility", "SGS practice §4"]
steps:
  - at: "17:00"
    as: MM1
    send: { type: facility.request, instrument: DS1033, size: 10m }
    expect: [{ type: facility.status, status: rejected, code: SONL000027 }]
  - { as: MM1, send: { type: buy-in.notify, trade: 1 }, expect: [{ type: refused, message: { contains: [buyIn.byNotice] } }] }
