name: Cancelling a repo whose opening leg has settled reverses that leg and withdraws the other
rules: ["Annex O §10", "Annex I §3"]
market: markets/one-bond.yaml
steps:
  - at: "09:30"
    as: MM1
    send: { type: repo.offer, ref: r1, kind: classic, instrument: DS1033, side: sell, rate: 4.00, size: 10m,
            start: 2026-02-10, end: 2026-02-11 }
  - as: MT1
    send: { type: repo.order, kind: classic, instrument: DS1033, side: buy, rate: 4.00, size: 10m, start: 2026-02-10,
            end: 2026-02-11 }
  - { as: MM1, send: { type: answer, request: 1, accept: true } }
  # (1 000 + 17.75 accrued) on each of 10 000 bonds.
  - at: "10:30"
    expect: [{ type: balance, participant: MT1, asset: PLN, change: -10177500.00 }]
    count: { settled: 2 }
  - at: "11:00"
    as: OPS
    send: { type: trade.cancel, trade: 1, kind: error, reason: System fault }
    expect: [{ type: instruction, deliverer: MT1, size: 10m, amount: 10177500.00 }]
    count: { instruction.withdrawn: 2, instruction: 2 }
  - { at: "12:59:59.999", count: { settlement.reversed: 0 } }
  - at: "13:00"
    expect:
      - { type: settlement.reversed, trade: 1, participant: MT1, leg: opening }
      - { type: balance, participant: MT1, asset: PLN, change: 10177500.00, balance: 1000000000000000 }
    count: { settlement.reversed: 2, settled: 0 }
  - { at: "2026-02-11 16:00", count: { settled: 0, settlement.failed: 0, balance: 0 } }
