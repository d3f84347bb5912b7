name: A colr.ins that is malformed, has a DTD, is another's or is late changes nothing
rules: ["KDPW_CCP collateral"]
market:
  instruments:
    - { code: OK0128, isin: PL0000118089, kind: zero, maturity: 2028-01-25, referencePrice: 90.00 }
  participants:
    - { code: MM1, role: market-maker, collateral: { PLN: 1m } }
    - { code: MM2, role: market-maker, collateral: { PLN: 1m } }
steps:
  # The root is never closed.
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
        </colr.ins.001.02>
    expect: [{ type: rejected, code: bad-message }]
  - as: MM1
    send:
      type: message.send
      text: |
        <!DOCTYPE KDPWDocument [<!ENTITY n "250000">]>
        <KDPWDocument Sndr="5001" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>
          <GnlInf><SndrMsgRef>c-1</SndrMsgRef></GnlInf>
          <CollDtls><BalTp>MATS</BalTp><Ccy>EUR</Ccy><SttlmDt>2026-02-10</SttlmDt>
            <CollBal><Bal>&n;</Bal><CdtDbtInd>CRDT</CdtDbtInd></CollBal>
            <ClrgMmbInf><ClrgMmbId><KDPWMmbId>5001</KDPWMmbId></ClrgMmbId></ClrgMmbInf>
          </CollDtls>
        </colr.ins.001.02></KDPWDocument>
    expect: [{ type: rejected, code: bad-message }]
  # No amount, and a misspelt direction.
  - as: MM1
    send:
      type: message.send
      text: |
        <KDPWDocument Sndr="5001" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>
          <GnlInf><SndrMsgRef>c-1</SndrMsgRef></GnlInf>
          <CollDtls><BalTp>MATS</BalTp><Ccy>EUR</Ccy><SttlmDt>2026-02-10</SttlmDt>
            <CollBal><CdtDbtInd>CRDT</CdtDbtInd></CollBal>
            <ClrgMmbInf><ClrgMmbId><KDPWMmbId>5001</KDPWMmbId></ClrgMmbId></ClrgMmbInf>
          </CollDtls>
        </colr.ins.001.02></KDPWDocument>
    expect: [{ type: rejected, code: bad-message }]
  - as: MM1
    send:
      type: message.send
      text: |
        <KDPWDocument Sndr="5001" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>
          <GnlInf><SndrMsgRef>c-1</SndrMsgRef></GnlInf>
          <CollDtls><BalTp>MATS</BalTp><Ccy>EUR</Ccy><SttlmDt>2026-02-10</SttlmDt>
            <CollBal><Bal>250000</Bal><CdtDbtInd>CRED</CdtDbtInd></CollBal>
            <ClrgMmbInf><ClrgMmbId><KDPWMmbId>5001</KDPWMmbId></ClrgMmbId></ClrgMmbInf>
          </CollDtls>
        </colr.ins.001.02></KDPWDocument>
    expect: [{ type: rejected, code: bad-message }]
  # MM2 is 5002, and may name MM1 neither as the sender nor as the member.
  - as: MM2
    send:
      type: message.send
      text: |
        <KDPWDocument Sndr="5001" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>
          <GnlInf><SndrMsgRef>c-1</SndrMsgRef></GnlInf>
          <CollDtls><BalTp>MATS</BalTp><Ccy>EUR</Ccy><SttlmDt>2026-02-10</SttlmDt>
            <CollBal><Bal>250000</Bal><CdtDbtInd>CRDT</CdtDbtInd></CollBal>
            <ClrgMmbInf><ClrgMmbId><KDPWMmbId>5002</KDPWMmbId></ClrgMmbId></ClrgMmbInf>
          </CollDtls>
        </colr.ins.001.02></KDPWDocument>
    expect: [{ type: rejected, code: bad-message }]
  - as: MM2
    send:
      type: message.send
      text: |
        <KDPWDocument Sndr="5002" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>
          <GnlInf><SndrMsgRef>c-1</SndrMsgRef></GnlInf>
          <CollDtls><BalTp>MATS</BalTp><Ccy>EUR</Ccy><SttlmDt>2026-02-10</SttlmDt>
            <CollBal><Bal>250000</Bal><CdtDbtInd>CRDT</CdtDbtInd></CollBal>
            <ClrgMmbInf><ClrgMmbId><KDPWMmbId>5001</KDPWMmbId></ClrgMmbId></ClrgMmbInf>
          </CollDtls>
        </colr.ins.001.02></KDPWDocument>
    expect: [{ type: rejected, code: bad-message }]
  - at: "12:01"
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
    expect: [{ type: collateral.status, ref: c-1, status: CAND }]
  - { as: MM1, send: { type: margin.query }, expect: [{ type: margin, limit: 1m }] }
  - { as: MM2, send: { type: margin.query }, expect: [{ type: margin, limit: 1m }] }
