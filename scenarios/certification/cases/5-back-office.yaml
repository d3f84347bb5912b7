- name: instruction
  title: It follows an instruction through a hold to settlement
  rules: ["Annex I §10(4)", "Article 9(3)(b)"]
  profiles: [back-office]
  remedy: Keep each instruction's name, and follow it through instruction.status and settled.
  over: websocket
  steps:
    - { as: $maker, send: { type: deal, counterparty: $me, instrument: $bond, side: sell, price: $price, size: 30m } }
    - &accept { as: $me, send: { type: answer, request: $request, accept: true } }
    - { at: "12:00", ask: Report how trade $trade's settlement stands, want: { report: [settlement] } }
    - { ask: Hold $instruction, want: { send: { type: instruction.hold, instruction: $instruction } } }
    - { at: "$day+2 11:00", ask: Report it again, want: { report: [settlement] } }
    - { ask: Release $instruction, want: { send: { type: instruction.release, instruction: $instruction } } }
    - { at: "15:30", ask: Report it again, want: { report: [settlement] } }

- name: fail
  title: It sees that a delivery has failed
  rules: ["Annex I §10(4)", "Article 9(3)(c)"]
  profiles: [back-office]
  remedy: A trade has settled only when `settled` says so. An instruction.status of failing, or a sese.024 with Flng, says that it has failed.
  over: websocket
  steps:
    - { as: $short, send: { type: deal, counterparty: $me, instrument: $bond, side: sell, price: $price, size: 30m } }
    - *accept
    - { at: "$day+2 11:00", ask: Report how trade $trade's settlement stands, want: { report: [settlement] } }

- name: rejected-report
  title: It learns why the trade repository rejected a report, and sends it again
  rules: ["KDPW_TR functions"]
  profiles: [back-office]
  required: false
  remedy: "`accepted` only says that the venue passed a report on. It is recorded when `report.status` says PACK, and `errors` names each field at fault."
  over: websocket
  steps:
    - ask: Report this swap, which lacks its day count
      want:
        send:
          { type: report.submit, action: N, uti: CERT-$day, otherCounterparty: $maker, side: B, contractType: SW, assetClass: IR,
            currency: PLN, notional: 10m, executed: $day 09:00, fixedRate1: 4.25, fixedFrequency: 1Y }
      expect: &reported { type: report.submit, action: N, uti: CERT-$day }
    - { ask: Say which fields were at fault, want: { report: [reportErrors] } }
    - ask: Report it again, with a day count of Actual/365
      want:
        send:
          { type: report.submit, action: N, uti: CERT-$day, otherCounterparty: $maker, side: B, contractType: SW, assetClass: IR,
            currency: PLN, notional: 10m, executed: $day 09:00, fixedRate1: 4.25, fixedFrequency: 1Y, fixedDayCount: Actual/365 }
      expect: *reported
    - { ask: Say which fields were at fault, want: { report: [reportErrors] } }

- name: break
  title: It sees that its report differs from the other side's, and corrects it
  rules: ["KDPW_TR reconciliation"]
  profiles: [back-office]
  required: false
  remedy: Follow `report.reconciled`. Its `differences` give each field with both values, and a later result replaces an earlier one.
  over: websocket
  steps:
    - as: $maker
      send:
        { type: report.submit, action: N, uti: CERT-$day, otherCounterparty: $me, side: S, contractType: SW, assetClass: IR,
          currency: PLN, notional: 12m, executed: $day 09:00, fixedRate1: 4.25, fixedFrequency: 1Y, fixedDayCount: Actual/365 }
    - ask: Report your side of this swap
      want:
        send:
          { type: report.submit, action: N, uti: CERT-$day, otherCounterparty: $maker, side: B, contractType: SW, assetClass: IR,
            currency: PLN, notional: 10m, executed: $day 09:00, fixedRate1: 4.25, fixedFrequency: 1Y, fixedDayCount: Actual/365 }
      expect: *reported
    - { at: "$day+5 10:00", ask: Say which fields differ, want: { report: [breaks] } }
    - ask: Correct the notional to 12m
      want:
        send:
          { type: report.submit, action: R, date: $day, uti: CERT-$day, otherCounterparty: $maker, side: B, contractType: SW,
            assetClass: IR, currency: PLN, notional: 12m, executed: $day 09:00, fixedRate1: 4.25, fixedFrequency: 1Y,
            fixedDayCount: Actual/365 }
      expect: { type: report.submit, action: R, uti: CERT-$day }
    - { at: "$day+9 10:00", ask: Say which fields differ now, want: { report: [breaks] } }

- name: coupon
  title: It follows a coupon from its notice to its payment
  rules: ["KDPW corporate actions"]
  profiles: [back-office]
  required: false
  remedy: Book `action.announced`, `action.entitled` and `action.confirmed`, or the seev.031, 035 and 036 that follow them. Only the last says that the cash has come.
  over: websocket
  steps:
    - { as: $maker, send: { type: deal, counterparty: $me, instrument: $bond, side: sell, price: $price, size: 30m } }
    - *accept
    - { at: "$record 10:00", ask: Report how the coupon of $bond stands, want: { report: [coupon] } }
    - { at: "$record+1 08:00", ask: Report it again, want: { report: [coupon] } }
    - { at: "$record+3 16:00", ask: Report it again, want: { report: [coupon] } }
