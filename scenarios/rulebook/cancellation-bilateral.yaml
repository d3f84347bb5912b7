name: A trade is cancelled when one side asks with a reason and the other agrees, and no offer comes back
rules: ["Annex O §2(1)", "Annex O §2(4)", "Annex O §4"]
market: markets/one-bond.yaml
steps:
  - { at: "10:00", as: MM1, send: { type: offer, ref: a, instrument: DS1033, side: sell, price: 100.10, size: 5m } }
  - { as: MT1, send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m } }
  - { at: "10:01", as: MT1, send: { type: cancel.request, trade: 1 }, expect: [{ type: rejected, code: bad-message }] }
  - { as: MT1, send: { type: cancel.request, trade: 1, reason: " " }, expect: [{ type: rejected, code: bad-message }] }
  - as: MT1
    send: { type: cancel.request, trade: 2, reason: Keyed in error }
    expect: [{ type: rejected, code: unknown-trade }]
  - as: MT2
    send: { type: cancel.request, trade: 1, reason: Keyed in error }
    expect: [{ type: rejected, code: unknown-trade }]
  - as: MT1
    send: { type: cancel.request, trade: 1, reason: Keyed in error }
    expect: [{ type: request, request: 1, kind: cancel, from: MT1, to: MM1, trade: 1, reason: Keyed in error }]
  - as: MT1
    send: { type: cancel.request, trade: 1, reason: Keyed in error }
    expect: [{ type: rejected, code: not-permitted }]
  - as: MM1
    send: { type: cancel.request, trade: 1, reason: Keyed in error }
    expect: [{ type: rejected, code: not-permitted }]
  - { as: MT1, send: { type: answer, request: 1, accept: true }, expect: [{ type: rejected, code: unknown-request }] }
  - as: MM1
    send: { type: answer, request: 1, accept: false }
    expect: [{ type: request.ended, request: 1, outcome: refused }]
    count: { trade.cancelled: 0 }
  # After a refusal either side may ask again.
  - as: MM1
    send: { type: cancel.request, trade: 1, reason: Stale price }
    expect: [{ type: request, request: 2, from: MM1, to: MT1 }]
  - as: MT1
    send: { type: answer, request: 2, accept: true }
    expect:
      - { type: request.ended, request: 2, outcome: accepted }
      - { type: trade.cancelled, trade: 1, kind: bilateral, isin: PL0000115291, price: 100.10,
          tradeTime: "2026-02-10T10:00:00.000+01:00" }
    count: { book: 0 }
  - as: MT1
    send: { type: cancel.request, trade: 1, reason: Keyed in error }
    expect: [{ type: rejected, code: unknown-trade }]
  - as: MT2
    send: { type: order, instrument: DS1033, side: buy, price: 100.10, size: 5m }
    expect: [{ type: expired, participant: MT2, size: 5m, reason: unfilled }]
  - { at: "2026-02-12 16:00", count: { settled: 0 } }
