name: A client's open legs pass to its clearing member, with no auction
rules: ["KDPW_CCP repos 7", "Annex I §13"]
market:
  instruments:
    - { code: DS1033, isin: PL0000115291, kind: fixed, coupon: 6.00, maturity: 2033-10-25, referencePrice: 100.00 }
  participants:
    - { code: MM1, role: market-maker }
    - { code: MM2, role: market-maker }
    - { code: MT1, role: market-taker, clearingMember: MM1, holdings: { PLN: 0 } }
steps:
  - { at: "10:00", as: MM2, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.00, size: 10m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.00, size: 10m } }
  - at: "2026-02-12 15:30"
    expect:
      - { type: default, participant: MT1, cause: settlement }
      - { type: participant.status, participant: MT1, suspended: true }
      - { type: trade.transferred, trade: 1, from: MT1, to: MM1 }
    count: { default: 1, participant.status: 1, auction: 0 }
  - at: "2026-02-13 10:30"
    expect:
      - { type: settled, trade: 1, participant: MM1 }
      - { type: balance, participant: MM1, asset: PLN, change: -10180800.00 }
    count: { auction: 0, loss: 0 }
