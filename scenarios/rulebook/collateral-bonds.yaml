name: A bond counts at today's dirty price, less its group's haircut
rules: ["KDPW_CCP collateral"]
market: markets/groups.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: collateral.post, asset: PS1026, amount: 1m } }
  - { as: MM1, send: { type: collateral.post, asset: PS0527, amount: 1m } }
  - { as: MM1, send: { type: collateral.post, asset: PS0730, amount: 1m } }
  - { as: MM1, send: { type: collateral.post, asset: PL0000115291, amount: 1m } }
  - { as: MM1, send: { type: collateral.post, asset: WS0447, amount: 1m } }
  # With interest to 10 February: 1,000,740 × 99 %, 1,026,820 × 98 %, 1,024,660 × 96 %, 1,017,750 × 94 % and
  # 1,031,890 × 90 %.
  - as: MM1
    send: { type: margin.query }
    expect:
      - { type: margin, collateral: [{ asset: PLN }, { asset: PS1026, value: 990732.60 }, { asset: PS0527,
          value: 1006283.60 }, { asset: PS0730, value: 983673.60 }, { asset: DS1033, value: 956685 }, { asset: WS0447,
          value: 928701 }] }
