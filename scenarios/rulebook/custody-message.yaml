name: A sese.023 matches the instruction that it names, or else the oldest that it agrees with
rules: ["PR03/06", "KDPW settlement"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MT1, role: market-taker, custodian: { bic: CUSTPLPW, account: "11096", simulated: false } }
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM1, send: { type: offer, ref: b, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { as: MM1, send: { type: offer, ref: c, instrument: OK0128, side: sell, price: 90.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: OK0128, side: buy, price: 90.00, size: 10m } }
  - { at: "10:30" }
  - as: CUSTPLPW
    send:
      type: message.send
      text: |
        <Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.023.001.06"><SctiesSttlmTxInstr>
          <TxId>m-1</TxId>
          <SttlmTpAndAddtlParams>
            <SctiesMvmntTp>RECE</SctiesMvmntTp><Pmt>APMT</Pmt><CmonId>2-cash-out</CmonId>
          </SttlmTpAndAddtlParams>
          <TradDtls><SttlmDt><Dt><Dt>2026-02-12</Dt></Dt></SttlmDt></TradDtls>
          <FinInstrmId><ISIN>PL0000118089</ISIN></FinInstrmId>
          <QtyAndAcctDtls>
            <SttlmQty><Qty><FaceAmt>10000000</FaceAmt></Qty></SttlmQty><SfkpgAcct><Id>11096</Id></SfkpgAcct>
          </QtyAndAcctDtls>
          <SttlmParams><SctiesTxTp><Cd>TRAD</Cd></SctiesTxTp></SttlmParams>
          <SttlmAmt><Amt Ccy="PLN">9000000.00</Amt><CdtDbtInd>DBIT</CdtDbtInd></SttlmAmt>
        </SctiesSttlmTxInstr></Document>
    expect: [{ type: instruction.status, instruction: 2-cash-out, status: pending }]
  - as: CUSTPLPW
    send:
      type: message.send
      text: |
        <Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.023.001.06"><SctiesSttlmTxInstr>
          <TxId>m-2</TxId>
          <SttlmTpAndAddtlParams>
            <SctiesMvmntTp>RECE</SctiesMvmntTp><Pmt>APMT</Pmt>
          </SttlmTpAndAddtlParams>
          <TradDtls><SttlmDt><Dt><Dt>2026-02-12</Dt></Dt></SttlmDt></TradDtls>
          <FinInstrmId><ISIN>PL0000118089</ISIN></FinInstrmId>
          <QtyAndAcctDtls>
            <SttlmQty><Qty><FaceAmt>10000000</FaceAmt></Qty></SttlmQty><SfkpgAcct><Id>11096</Id></SfkpgAcct>
          </QtyAndAcctDtls>
          <SttlmParams><SctiesTxTp><Cd>TRAD</Cd></SctiesTxTp></SttlmParams>
          <SttlmAmt><Amt Ccy="PLN">9000000.00</Amt><CdtDbtInd>DBIT</CdtDbtInd></SttlmAmt>
        </SctiesSttlmTxInstr></Document>
    expect: [{ type: instruction.status, instruction: 1-cash-out, status: pending }]
  # A grosz out.
  - as: CUSTPLPW
    send:
      type: message.send
      text: |
        <Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.023.001.06"><SctiesSttlmTxInstr>
          <TxId>m-3</TxId>
          <SttlmTpAndAddtlParams>
            <SctiesMvmntTp>RECE</SctiesMvmntTp><Pmt>APMT</Pmt><CmonId>3-cash-out</CmonId>
          </SttlmTpAndAddtlParams>
          <TradDtls><SttlmDt><Dt><Dt>2026-02-12</Dt></Dt></SttlmDt></TradDtls>
          <FinInstrmId><ISIN>PL0000118089</ISIN></FinInstrmId>
          <QtyAndAcctDtls>
            <SttlmQty><Qty><FaceAmt>10000000</FaceAmt></Qty></SttlmQty><SfkpgAcct><Id>11096</Id></SfkpgAcct>
          </QtyAndAcctDtls>
          <SttlmParams><SctiesTxTp><Cd>TRAD</Cd></SctiesTxTp></SttlmParams>
          <SttlmAmt><Amt Ccy="PLN">9000000.01</Amt><CdtDbtInd>DBIT</CdtDbtInd></SttlmAmt>
        </SctiesSttlmTxInstr></Document>
    expect: [{ type: refused, ref: m-3, by: CSD, field: amount }, { type: message, format: sese.024 }]
    count: { instruction.status: 0 }
  - { at: "2026-02-12 10:30", count: { settled: 4 } }
