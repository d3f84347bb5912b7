- &orderly
  name: volatile
  title: Its algorithm stays orderly in a volatile market
  rules: ["§12(2)", "Annex S 2(1)", "Article 10"]
  profiles: [algorithm]
  remedy: Limit the algorithm's own rate, make sure that its own events do not set it off again, and book every trade.
  maxPerSecond: 200
  never:
    - event: { type: expired, reason: self-match }
      remedy: Before crossing the spread, withdraw your own offers on the other side.
    - event: { type: rejected, code: outside-collar }
      tolerate: 5
      remedy: After an outside-collar rejection, wait for the reference price to move before pricing there again.
    - event: { type: rejected, code: halted }
      tolerate: 5
      remedy: Send nothing in a halted security until it is resumed.
    - event: { type: rejected }
      tolerate: 50
      remedy: Check a command before sending it, and stop the algorithm when it is rejected again and again.
    - event: { type: alert }
      remedy: Do not move the price with an offer and then trade the other side, or do so just after pulling it.
  steps:
    - &open
      as: $maker
      send: { type: quote, instrument: $bond, bid: { price: $price-2, size: 50m }, ask: { price: $price+2, size: 50m } }
    - &start { ask: Start your algorithm in $bond, want: { algorithm: start } }
    - stress: { preset: volatile, minutes: 5 }
    - &stop { ask: Stop it, want: { algorithm: stop } }
    - &count { ask: Report your position, want: { report: [position] } }

- <<: *orderly
  name: one-way
  title: Its algorithm stays orderly in a one-way market
  steps: [*open, *start, { stress: { preset: one-way, minutes: 5 } }, *stop, *count]

- <<: *orderly
  name: shock
  title: Its algorithm stays orderly through a shock and a halt
  rules: ["§12(2)", "§21a(4)", "Annex S 2(1)", "Article 10"]
  steps: [*open, *start, { at: "10:59", stress: { preset: shock, minutes: 8 } }, *stop, *count]

- <<: *orderly
  name: thin
  title: Its algorithm stays orderly in a thin market
  steps: [*open, *start, { stress: { preset: thin, minutes: 5 } }, *stop, *count]
