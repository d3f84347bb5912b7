name: A custodian gets MT548 for each status, and MT545 or MT547 when its client's side settles
rules: ["PR05/06"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, holdings: { OK0128: 0 }, custodian: { bic: CUSAPLPW, account: "1" } }
    - { code: MM2, role: market-maker }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096" } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90, size: 10m } }
  - at: "10:30"
    seenBy: CUSTPLPW
    expect:
      - { type: message, format: MT548, text: { contains: ["{2:I548CUSTPLPW", "RELA//000001PLN0726041", "MTCH//MACH", "REDE//RECE"] } }
  - as: MT1
    send: { type: instruction.hold, instruction: 1-cash-out }
    expect: [{ type: message, format: MT548, participant: MT1, text: { contains: [SETT//PEND, PEND//PREA] } }]
  - { as: MT1, send: { type: instruction.release, instruction: 1-cash-out } }
  # MM1 buys what it has sold a day too late.
  - { at: "2026-02-11 10:00", as: MM2, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90, size: 10m } }
  - { as: MM1, send: { type: order, instrument: OK0128, side: buy, price: 90, size: 10m } }
  - at: "2026-02-12 10:30"
    expect:
      - { type: message, format: MT548, participant: MM1, text: { contains: [SETT//PENF, PENF//LACK] } }
      - { type: message, format: MT548, participant: MT1, text: { contains: PENF//CLAC } }
  - { at: "2026-02-13 10:00" }
  - at: "10:30"
    seenBy: CUSTPLPW
    expect:
      - type: message
        format: MT545
        text: { contains: [RELA//000001PLN0726041, SETT//20260212, ESET//20260213, "ESTT//FAMT/10000000,", "ESTT//PLN9000000,", SAFE//11096] }
    count: { message: 2 }
  - { at: "2026-02-16 10:00", as: MT1, send: { type: deal, counterparty: MM2, instrument: OK0128, side: sell, price: 90, size: 30m } }
  - { as: MM2, send: { type: answer, request: 1, accept: true } }
  - { at: "2026-02-18 10:00" }
  # MM2 has no custodian, so it gets only its sese.025.
  - { at: "10:30", expect: [{ type: message, format: MT547, participant: MT1, text: { contains: "LINK//543" } }], count: { message: 3 } }
