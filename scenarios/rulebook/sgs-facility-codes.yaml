name: Each fault in a request to the standing facility gets its published return code
rules: ["MAS facility"]
market:
  profile: sgs
  settings: { facility: { haircut: { D: null }, minimumRepoValue: 4m, minimumSettlementValue: 6m } }
  instruments:
    - { code: BOND, isin: PL00TEST0001, kind: fixed, coupon: 3, maturity: 2030-05-15, referencePrice: 100 }
    - { code: FLOATER, isin: PL00TEST0002, kind: floating, coupon: 3, maturity: 2030-05-15, referencePrice: 100 }
    - { code: DUE, isin: PL00TEST0003, kind: bill, maturity: 2026-02-11, referencePrice: 3 }
    - { code: SOON, isin: PL00TEST0004, kind: bill, maturity: 2026-02-12, referencePrice: 3 }
    - { code: LONG, isin: PL00TEST0005, kind: zero, maturity: 2050-05-15, referencePrice: 50 }
    - { code: CHEAP, isin: PL00TEST0006, kind: zero, maturity: 2035-05-15, referencePrice: 40 }
  participants: [{ code: MM1, role: market-maker }, { code: MM2, role: market-maker, usesFacility: false }]
steps:
  - at: "16:59:59"
    as: MM1
    send: &request { type: facility.request, instrument: BOND, size: 10m }
    expect: [{ type: facility.status, status: rejected, code: SONL000070 }]
  - { at: "17:00", as: MM2, send: { <<: *request }, expect: [{ type: facility.status, status: rejected, code: SONL000061 }] }
  - { as: MM1, send: { <<: *request, sender: BANKSGSG }, expect: [{ type: facility.status, status: rejected, code: SONL000061 }] }
  - { as: MM1, send: { <<: *request, settles: 2026-02-11 }, expect: [{ type: facility.status, status: rejected, code: SONL000065 }] }
  - { as: MM1, send: { <<: *request, instrument: NONE }, expect: [{ type: facility.status, status: rejected, code: SONL000074 }] }
  - { as: MM1, send: { <<: *request, instrument: FLOATER }, expect: [{ type: facility.status, status: rejected, code: SONL000078 }] }
  - { as: MM1, send: { <<: *request, instrument: SOON }, expect: [{ type: facility.status, status: rejected, code: SONL000078 }] }
  - { as: MM1, send: { <<: *request, instrument: DUE }, expect: [{ type: facility.status, status: rejected, code: SONL000079 }] }
  - { as: MM1, send: { <<: *request, size: 10000500 }, expect: [{ type: facility.status, status: rejected, code: SONL000081 }] }
  - { as: MM1, send: { <<: *request, account: RES }, expect: [{ type: facility.status, status: rejected, code: SONL000083 }] }
  - { as: MM1, send: { <<: *request, end: 2026-02-14 }, expect: [{ type: facility.status, status: rejected, code: SONL000086 }] }
  - { as: MM1, send: { <<: *request, instrument: SOON, end: 2026-02-13 }, expect: [{ type: facility.status, status: rejected, code: SONL000087 }] }
  - { as: MM1, send: { <<: *request, agent: BANKSGSG }, expect: [{ type: facility.status, status: rejected, code: SONL000104 }] }
  - { as: MM1, send: { <<: *request, instrument: CHEAP }, expect: [{ type: facility.status, status: rejected, code: SONL000112 }] }
  - { as: MM1, send: { <<: *request, instrument: CHEAP, size: 11m }, expect: [{ type: facility.status, status: rejected, code: SONL000113 }] }
  - { as: MM1, send: { <<: *request, size: 9m }, expect: [{ type: facility.status, status: rejected, code: SONL000162 }] }
  - { as: MM1, send: { <<: *request, size: 10.5m }, expect: [{ type: facility.status, status: rejected, code: SONL000163 }] }
  - { as: MM1, send: { <<: *request, end: 2026-02-12 }, expect: [{ type: facility.status, status: rejected, code: SONL000164 }] }
  - { as: MM1, send: { <<: *request, instrument: LONG }, expect: [{ type: facility.status, status: rejected, code: SONL000165 }] }
  - { as: MM1, send: { <<: *request, tradeDate: 2026-02-09 }, expect: [{ type: facility.status, status: rejected, code: SONL000166 }] }
  - { as: MM1, send: { <<: *request, function: PREA }, expect: [{ type: facility.status, status: rejected, code: null }] }
  - { as: MM1, send: { <<: *request, reference: A, narrative: "" }, expect: [{ type: facility.status, status: queued }], count: { transfer: 0 } }
  - { as: MM1, send: { <<: *request, reference: A }, expect: [{ type: facility.status, status: rejected, code: SONL000124 }] }
  - { at: "18:45", as: MM1, send: { <<: *request }, expect: [{ type: facility.status, status: rejected, code: SONL000071 }] }
  - { at: "19:00", expect: [{ type: facility.status, reference: A, status: cancelled }] }
