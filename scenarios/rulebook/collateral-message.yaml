name: A colr.ins posts and releases cash, and its reference comes back in each status
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, collateral: { PLN: 1m } }
    - { code: MT1, role: market-taker }
steps:
  - at: "10:00"
    as: MM1
    send:
      type: message.send
      text: |
        <KDPWDocument Sndr="5001" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>
          <GnlInf><SndrMsgRef>c-1</SndrMsgRef></GnlInf>
          <CollDtls><BalTp>MATS</BalTp><Ccy>EUR</Ccy><SttlmDt>2026-02-10</SttlmDt>
            <CollBal><Bal>250000</Bal><CdtDbtInd>CRDT</CdtDbtInd></CollBal>
            <ClrgMmbInf><ClrgMmbId><KDPWMmbId>5001</KDPWMmbId></ClrgMmbId></ClrgMmbInf>
          </CollDtls>
        </colr.ins.001.02></KDPWDocument>
    expect:
      - { type: collateral.status, ref: c-1, status: PEND, action: post, purpose: margin, asset: EUR, amount: 250k }
      - { type: collateral.status, ref: c-1, status: SETL }
  - as: MM1
    send:
      type: message.send
      text: |
        <KDPWDocument Sndr="5001" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>
          <GnlInf><SndrMsgRef>c-2</SndrMsgRef></GnlInf>
          <CollDtls><BalTp>MAGB</BalTp><Ccy>PLN</Ccy><SttlmDt>2026-02-10</SttlmDt>
            <CollBal><Bal>400000.50</Bal><CdtDbtInd>DBIT</CdtDbtInd></CollBal>
            <ClrgMmbInf><ClrgMmbId><KDPWMmbId>5001</KDPWMmbId></ClrgMmbId></ClrgMmbInf>
          </CollDtls>
        </colr.ins.001.02></KDPWDocument>
    expect:
      - { type: collateral.status, ref: c-2, status: SETL, action: release, purpose: deposit, asset: PLN,
          amount: 400000.50 }
  - { as: MM1, send: { type: account.open, account: "111", ownership: client, client: "77" } }
  - as: MM1
    send:
      type: message.send
      text: |
        <KDPWDocument Sndr="5001" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>
          <GnlInf><SndrMsgRef>c-3</SndrMsgRef></GnlInf>
          <CollDtls><BalTp>MATS</BalTp><Ccy>PLN</Ccy><SttlmDt>2026-02-10</SttlmDt>
            <CollBal><Bal>1000</Bal><CdtDbtInd>CRDT</CdtDbtInd></CollBal>
            <ClrgMmbInf><ClrgMmbId><KDPWMmbId>5001</KDPWMmbId><KDPWSafAcct>111</KDPWSafAcct></ClrgMmbId></ClrgMmbInf>
          </CollDtls>
        </colr.ins.001.02></KDPWDocument>
  - as: MM1
    send:
      type: message.send
      text: |
        <KDPWDocument Sndr="5001" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>
          <GnlInf><SndrMsgRef>c-4</SndrMsgRef></GnlInf>
          <CollDtls><BalTp>PAGB</BalTp><Ccy>PLN</Ccy><SttlmDt>2026-02-10</SttlmDt>
            <CollBal><Bal>5000</Bal><CdtDbtInd>CRDT</CdtDbtInd></CollBal>
            <ClrgMmbInf><ClrgMmbId><KDPWMmbId>5001</KDPWMmbId></ClrgMmbId></ClrgMmbInf>
          </CollDtls>
        </colr.ins.001.02></KDPWDocument>
    expect: [{ type: collateral.status, ref: c-4, status: SETL, purpose: fund }]
  # 599,999.50 + 250,000 × 95 % × 4.22 + 1,000.
  - as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, limit: 1603249.50, collateral: [{ purpose: deposit }, { asset: EUR },
          { collateralAccount: client/77, amount: 1000 }, { purpose: fund }] }
