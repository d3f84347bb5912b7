# The screen in §2.4 of the facility's procedures. The bill's terms and the rate are inferred from its amounts.
name: An MT543 borrows overnight from the central bank, which answers with MT548 and MT547
rules: ["MAS facility"]
date: 2017-10-06
market:
  profile: sgs
  settings: { facility: { rate: 2.23 } }
  instruments: [{ code: BS17, isin: SG7CC1000004, kind: bill, maturity: 2017-12-18, referencePrice: 1.1 }]
  participants: [{ code: BANK, role: market-maker, holdings: { BS17: 10m, SGD: 1000 } }]
steps:
  - at: "13:57:42"
    as: BANK
    send:
      type: message.send
      text: |
        {1:F01XAAAPLP0AXXX0000000000}{2:I543MASGSGSMXXXXN}{4:
        :16R:GENL
        :20C::SEME//SFREPO02
        :23G:NEWM
        :16S:GENL
        :16R:TRADDET
        :98A::TRAD//20171006
        :98A::SETT//20171009
        :35B:ISIN SG7CC1000004
        :70E::SPRO//SFREPO
        :16S:TRADDET
        :16R:FIAC
        :36B::SETT//FAMT/10000000,
        :97A::SAFE//TRD
        :16S:FIAC
        :16R:REPO
        :98A::TERM//20171010
        :19A::TRTE//SGD9779897,48
        :16S:REPO
        :16R:SETDET
        :22F::SETR//REPU
        :16R:SETPRTY
        :95P::REAG//MASGSGSG
        :97A::SAFE//TRD
        :16S:SETPRTY
        :16R:SETPRTY
        :95P::PSET//MASGSGSM
        :16S:SETPRTY
        :16R:AMT
        :19A::SETT//SGD9779300,
        :16S:AMT
        :16S:SETDET
        -}
    expect:
      - { type: facility.status, status: rejected, code: SONL000065 }
      - { type: message, format: MT548, text: { contains: [":20C::RELA//SFREPO02", ":25D::IPRC//REJT", SONL000065] } }
  - at: "2017-10-09 17:00"
    as: BANK
    send:
      type: message.send
      text: |
        {1:F01XAAAPLP0AXXX0000000000}{2:I543MASGSGSMXXXXN}{4:
        :16R:GENL
        :20C::SEME//SFREPO03
        :23G:NEWM
        :16S:GENL
        :16R:TRADDET
        :98A::TRAD//20171009
        :98A::SETT//20171009
        :35B:ISIN SG7CC1000004
        :70E::SPRO//SFREPO
        :16S:TRADDET
        :16R:FIAC
        :36B::SETT//FAMT/10000000,
        :97A::SAFE//TRD
        :16S:FIAC
        :16R:REPO
        :98A::TERM//20171010
        :19A::TRTE//SGD9779897,48
        :16S:REPO
        :16R:SETDET
        :22F::SETR//REPU
        :16R:SETPRTY
        :95P::REAG//MASGSGSG
        :97A::SAFE//TRD
        :16S:SETPRTY
        :16R:SETPRTY
        :95P::PSET//MASGSGSM
        :16S:SETPRTY
        :16R:AMT
        :19A::SETT//SGD9779300,
        :16S:AMT
        :16S:SETDET
        -}
    expect:
      - { type: facility.status, status: accepted, price: 97.793, amount: 9779300.00, endAmount: 9779897.48, message: null }
      - { type: message, format: MT548, text: { contains: [":25D::IPRC//PACK"] } }
      - { type: balance, participant: BANK, asset: BS17, balance: 0 }
      - { type: balance, participant: BANK, asset: SGD, change: 9779300.00 }
      - { type: message, format: MT547, text: { contains: [":19A::ESTT//SGD9779300,", ":19A::TRTE//SGD9779897,48"] } }
  - { restart: true }
  - at: "2017-10-10 12:00"
    expect:
      - { type: balance, participant: BANK, asset: SGD, change: -9779897.48 }
      - { type: balance, participant: BANK, asset: BS17, balance: 10m }
      - { type: facility.status, status: repaid }
      - { type: message, format: MT545 }
