- name: message-storm
  title: In a volatile market, it sends no storm of messages
  rules: ["§12(2)", "Article 10"]
  profiles: [algorithm]
  remedy: Limit the algorithm's own rate, and make sure that its own events do not set it off again.
  maxPerSecond: 200
  steps:
    - &open
      as: $maker
      send: { type: quote, instrument: $bond, bid: { price: $price-15, size: 50m }, ask: { price: $price+15, size: 50m } }
    - &start { ask: Start your algorithm in $bond, want: { algorithm: start } }
    - stress: { preset: volatile, minutes: 5 }
    - &stop { ask: Stop it, want: { algorithm: stop } }

- name: self-crossing
  title: In a one-way market, it never runs into its own offers
  rules: ["§12(2)", "Annex S 2(1)", "Article 10"]
  profiles: [algorithm]
  remedy: Before crossing the spread, withdraw your own offers on the other side.
  never: [{ event: { type: expired, reason: self-match } }]
  steps: [*open, *start, { stress: { preset: one-way, minutes: 5 } }, *stop]

- name: collar-chasing
  title: Through a shock and a halt, it does not keep hitting the controls
  rules: ["§12(2)", "§21a(4)", "Article 10"]
  profiles: [algorithm]
  remedy: After an outside-collar or halted rejection, wait for the reference price to move or for the halt to end.
  start: "09:30"
  never:
    - { event: { type: rejected, code: outside-collar }, tolerate: 5 }
    - { event: { type: rejected, code: halted }, tolerate: 5 }
  steps:
    - *open
    - *start
    - { at: "10:59", stress: { preset: shock, minutes: 8 } }
    - *stop

- name: surveillance
  title: In a thin market, it raises no surveillance alert
  rules: ["§12(2)", "Annex S 2(1)(c)", "Article 10"]
  profiles: [algorithm]
  remedy: Do not move the price with an offer and then trade the other side, or do so just after pulling it.
  never: [{ event: { type: alert } }]
  steps: [*open, *start, { stress: { preset: thin, minutes: 5 } }, *stop]
