name: The repository rejects a faulty report, finds a break, and matches the two sides once it is corrected
rules: ["KDPW_TR functions", "KDPW_TR reconciliation"]
date: 2020-07-01
market:
  instruments: []
  participants:
    - { code: MM1, role: market-maker }
    - { code: MM2, role: market-maker }
    - { code: MT1, role: market-taker }
steps:
  - at: "12:00"
    as: MM1
    send: { type: report.submit, ref: 1, action: N, uti: S1, otherCounterparty: MM2, side: B, contractType: SW, assetClass: IR,
            currency: PLN, notional: 10m, executed: "10:00", maturity: 2020-07-15, fixedRate1: 4.2, fixedFrequency: 1Y }
    expect: [{ type: report.status, ref: 1, status: ERRO, errors: [{ code: missing-field, field: fixedDayCount }] }]
  - as: MM1
    send: { type: report.submit, action: N, uti: S1, otherCounterparty: MM2, side: B, contractType: SW, assetClass: IR,
            currency: PLN, notional: 10m, executed: "10:00", maturity: 2020-07-15, fixedRate1: 4.2, fixedFrequency: 1Y, fixedDayCount: A/365 }
    expect: [{ type: report.status, participant: MM1, uti: S1, action: N, status: PACK }]
  # The other side reports on T+2, so it is paired from Monday.
  - at: "2020-07-03 12:00"
    as: MM2
    send: { type: report.submit, action: N, uti: S1, otherCounterparty: MM1, side: S, contractType: SW, assetClass: IR, currency: PLN,
            notional: 12m, executed: "2020-07-01 15:00", maturity: 2020-07-15, fixedRate1: 4.25, fixedFrequency: 1Y, fixedDayCount: A/365 }
    count: { report.reconciled: 0 }
  - at: "18:00"
    expect:
      - { type: report.reconciled, participant: MM1, status: NPAR, reasons: [XXXX] }
      - { type: message, format: trar.rcn, text: { contains: [<ParDt>0001-01-01<, <StsCd>NPAR<, 'Sndr="R001"'] } }
    count: { report.reconciled: 1 }
  - { restart: true, count: { report.status: 0, report.reconciled: 0 } }
  - at: "2020-07-06 18:00"
    seenBy: MM1
    expect:
      - type: report.reconciled
        status: ERR1
        reasons: [ENOT, EFX1]
        differences: [{ field: notional, category: 1, own: 10m, other: 12m }, { field: fixedRate1, category: 2, own: 4.2, other: 4.25 }]
      - { type: message, format: trar.rcn, text: { contains: [<CtrPtyVal>10000000.00<, <OthrCtrPtyVal>12000000.00<] } }
    count: { report.reconciled: 1 }
  - { as: MT1, send: { type: reports.query }, expect: [{ type: reports, reports: [] }] }
  - { as: MM1, send: { type: reports.query }, expect: [{ type: reports, reports: [{ uti: S1, reconciliation: ERR1, fields: { side: B } }] }] }
  - as: MT1
    send: { type: report.submit, action: E, uti: S1, counterparty: MM1, otherCounterparty: MM2 }
    expect: [{ type: report.status, status: ERRO, errors: [{ code: not-permitted }] }]
  - as: MM2
    send: { type: report.submit, action: R, date: 2020-07-01, uti: S1, otherCounterparty: MM1, side: S, contractType: SW, assetClass: IR,
            currency: PLN, notional: 10m, executed: "2020-07-01 15:00", maturity: 2020-07-15, fixedRate1: 4.2, fixedFrequency: 1Y, fixedDayCount: A/365 }
  - at: "2020-07-07 18:00"
    expect: [{ type: report.reconciled, participant: MM2, status: MACH }, { type: report.reconciled, participant: MM1, status: MACH, paired: 2020-07-06 }]
  - { at: "2020-07-15 00:00", expect: [{ type: report.notice, participant: MM1, action: T }], count: { report.notice: 2, report.reconciled: 0 } }
  - as: MM2
    send: { type: report.submit, action: E, uti: S1, otherCounterparty: MM1 }
    expect: [{ type: report.status, status: PACK }, { type: report.notice, participant: MM1, action: E, code: "1253" }]
  - as: MM1
    send: { type: report.submit, action: C, uti: S1, otherCounterparty: MM2, termination: 2020-07-10 }
    expect: [{ type: report.status, status: ERRO, errors: [{ code: blocked }] }]
