name: A repo's reports reach the repository, which answers with auth.084 and auth.080
rules: ["KDPW_CCP repos 1", "KDPW_TR reconciliation"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, sftrReporting: true }
    - { code: MT1, role: market-taker }
steps:
  - at: "10:00"
    as: MM1
    send: { type: repo.offer, ref: a, kind: classic, instrument: OK0128, side: sell, rate: 3.65, size: 10m, start: 2026-02-11, end: 2026-02-18 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: OK0128, side: buy, rate: 3.65, size: 10m, start: 2026-02-11, end: 2026-02-18 }
  - as: MM1
    send: { type: answer, request: 1, accept: true }
    seenBy: MM1
    expect:
      - { type: trade, reference: 00000100R0026041 }
      - { type: message, format: auth.052, text: { contains: [<Clssfctn>CDTI<, <CollDlvryMtd>TTCA<, <Pctg>90.00000<, <Cd>GOVS<, "<ClrDtTm>2026-02-10T09:00:00Z<"] } }
      - { type: report.status, participant: MM1, regime: SFTR, action: N, status: PACK, uti: { contains: 00000100R0026041S } }
      - { type: message, format: auth.084, text: { contains: <TtlNbOfTxsAccptd>1< } }
    count: { report.status: 1 }
  # MT1 reports its own side, with a wrong rate, amount and nominal.
  - as: MT1
    send: &own
      { type: report.submit, action: N, uti: 000000TBSPSIM000007500000100R0026041B, otherCounterparty: CCP, side: B, contractType: REPO,
        underlyingType: I, underlying: PL0000118089, quantity: 11000000, currency: PLN, notional: 9900000, venue: TBSP, executed: "10:00",
        effective: 2026-02-11, maturity: 2026-02-18, cleared: true, clearedAt: "10:00", ccp: CCP, fixedRate1: 3.6 }
    expect: [{ type: report.status, status: PACK }]
  - as: MT1
    send: *own
    expect: [{ type: report.status, status: ERRO }, { type: message, format: auth.084, text: { contains: [<Sts>RJCT<, <Id>duplicate-key<] } }]
  - at: "2026-02-12 18:00"
    expect:
      - { type: report.reconciled, participant: MT1, status: ERR1, reasons: [ENOT, EQNT, EFX1] }
      - { type: message, format: auth.080, participant: MT1, text: { contains: [<NotMtchd>, <Val1>3.60<, <Val2>3.65<, <NmnlVal>] } }
      - { type: report.reconciled, participant: MM1, status: MACH }
      - { type: message, format: auth.080, participant: MM1, text: { contains: [<Mtchd>, RECO] } }
    count: { report.reconciled: 4 }
