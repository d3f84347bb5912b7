name: A colr.ins that repeats a SndrMsgRef moves nothing
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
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
  - as: MM1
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
    count: { transfer: 0 }
