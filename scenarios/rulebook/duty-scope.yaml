name: The duty is owed by market makers, in benchmarks outside the short group
rules: ["§14(1)", "Annex A", "Annex G §3"]
market: markets/groups.yaml
steps:
  # Six market makers in five benchmarks. The short PS1026 and the non-benchmark WS0429 are left out.
  - { at: "17:00", count: { duty: 30 } }
  - { at: "2026-05-21 17:00" }
  - at: "2026-05-22 17:00"
    expect: [{ type: duty, participant: MM1, instrument: PS0527, requiredSeconds: 18000 }]
    count: { duty: 30 }
  # PS0527 joins the short group on 25 May.
  - { at: "2026-05-25 17:00", count: { duty: 24 } }
