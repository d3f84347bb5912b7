import { decodeCommand, type Decoded } from "../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Price } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import { forCurrency } from "../../../venue/reference/settings.ts";
import { formatDay, type Instant, instantAt } from "../../../venue/reference/time.ts";
import type { Invariant, RunContext } from "../invariant.ts";
import { groupOn, isClosedOn } from "../model/calendar.ts";
import { faceOf, recordDateFor } from "../money/bonds.ts";
import { costOf } from "../money/costs.ts";
import { exact, moneyOf, moneyText, percent, priceOf } from "../money/fraction.ts";
import { watchWith } from "./connection.ts";
import { dayFrom, Institution } from "./institution.ts";
import { Movements } from "./movements.ts";

type Status = EventOf<"facility.status">;
type Request = Decoded<"facility.request">;

/** A request that has yet to be answered, and what the rules make of it. */
interface Sent {
  readonly participant: string;
  /** The return codes that apply. 0 is a fault without one. */
  readonly faults: readonly number[];
  readonly figures: Partial<Status> | undefined;
}

const BANK = "@central-bank";

/**
 * A request to the central bank is accepted only if no published fault applies, and at the amounts of the formulas. Each
 * leg moves both the securities and the cash, and no repo outlasts its end. The order of the queue is not judged.
 */
export const facility: Invariant = {
  name: "facility",
  watch: (context) => watchWith(new FacilityModel(context), BANK),
};

class FacilityModel {
  readonly state: Institution;
  /** A cancellation is undefined. */
  readonly #unanswered: (Sent | undefined)[] = [];
  readonly #references = new Set<string>();
  /** The last word on each request that has yet to end. */
  readonly #live = new Map<string, Status>();
  readonly #moved = new Movements("facility");

  constructor(context: RunContext) {
    this.state = new Institution("the central bank", context);
  }

  hear(event: VenueEvent): string | undefined {
    this.#moved.hear(event);
    if (event.type === "forwarded" && event.to === BANK) this.#receive(event);
    if (event.type === "refused" && event.by === BANK) this.#unanswered.shift();
    if (event.type !== "facility.status") return undefined;
    const {
      participant,
      reference,
      status,
      message,
      instrument = "",
      size = 0,
      currency = "",
      amount = 0,
      endAmount = 0,
    } = event;
    const key = `${participant}'s ${reference}${event.settles === undefined ? "" : ` of ${event.settles}`}`;
    const before = this.#live.get(key);
    const isAnswer = status === "rejected" || (status === "cancelled" ? message === undefined : before === undefined);
    if (["accepted", "queued", "opened"].includes(status)) this.#live.set(key, event);
    else if (status !== "rejected") this.#live.delete(key);
    if (isAnswer) return checkAnswer(this.#unanswered.shift(), event);
    const isSecondLeg = status === "repaid" || status === "unpaid";
    if (
      isSecondLeg !== (before?.status === "opened") ||
      before?.amount !== event.amount ||
      before?.endAmount !== event.endAmount
    )
      return `${key} cannot be ${status} so, after it was ${before?.status}.`;
    if (isSecondLeg && this.state.now < this.#repaymentOf(event)) return `${key} is ${status} before it was due.`;
    if (status !== "opened" && status !== "repaid") return undefined;
    const [seller, buyer, cash] = isSecondLeg ? [BANK, participant, endAmount] : [participant, BANK, amount];
    // A holiday can have the securities redeemed meanwhile, for the borrower.
    const security = this.state.security(instrument);
    const isRedeemed =
      isSecondLeg && message !== undefined && recordDateFor(security.maturity, security, this.state) < this.state.today;
    const securitiesFault = isRedeemed
      ? undefined
      : this.#moved.explain(seller, buyer, instrument, BigInt(size) * 100n);
    return securitiesFault ?? this.#moved.explain(buyer, seller, currency, moneyOf(cash));
  }

  findMissing(): string | undefined {
    const { now, settings } = this.state;
    if (this.#unanswered.length > 0) return "The central bank has not answered a message.";
    for (const [key, last] of this.#live) {
      const lapses =
        last.settles === undefined
          ? Infinity
          : instantAt(dayFrom(last.settles), settings.facility.endOfDay, settings.timeZone);
      if (now > (last.status === "opened" ? this.#repaymentOf(last) : lapses)) return `${key} is still ${last.status}.`;
    }
    return this.#moved.findUnexplained();
  }

  #repaymentOf({ end }: Status): Instant {
    const { facility: rules, timeZone } = this.state.settings;
    return instantAt(this.state.settlementDayFrom(dayFrom(known(end))), rules.repayAt, timeZone);
  }

  #receive({ from: participant, command: written, close }: EventOf<"forwarded">): void {
    const command = decodeCommand(written);
    const key = [this.state.today, participant, "reference" in command ? command.reference : undefined].join();
    const isRepeated = this.#references.has(key);
    if (!key.endsWith(",")) this.#references.add(key);
    if (command.type !== "facility.request") return void this.#unanswered.push(undefined);
    const security = this.state.findSecurity(command.instrument);
    const figures = security && this.#figuresOf(security, command, priceOf(known(close)));
    const isMeant = (command.narrative ?? "SFREPO") === "SFREPO";
    const tests = [
      ...this.#testHeading(participant, command),
      [124, isRepeated] as const,
      ...(isMeant ? this.#testTerms(command, security, figures) : []),
    ];
    this.#unanswered.push({
      participant,
      faults: tests.flatMap(([code, applies]) => (applies ? code : [])),
      figures: isMeant ? figures : undefined,
    });
  }

  #testHeading(participant: string, request: Request): (readonly [code: number, applies: boolean])[] {
    const { today, settings, participants } = this.state;
    const own = known(participants.find(({ code }) => code === participant));
    return [
      [27, !settings.facility.enabled],
      [61, own.usesFacility === false || differs(request.sender, known(own.bic))],
      [65, (request.settles ?? today) !== today],
      [0, request.function === "PREA"],
    ];
  }

  #testTerms(
    request: Request,
    security: Instrument | undefined,
    figures: Partial<Status> | undefined,
  ): (readonly [number, boolean])[] {
    const { state } = this;
    const { now, today, settlement, settings } = state;
    const [rules, overnight] = [settings.facility, settlement.shift(today, 1)];
    const { size, end = overnight, account = "TRD", agentAccount = "TRD", transactionType = "REPU" } = request;
    const general = [
      [70, !settlement.isOpen(today) || now < state.todayAt(rules.open)],
      [71, now >= state.todayAt(rules.close)],
      [74, security === undefined],
      [83, account !== "TRD" || agentAccount !== "TRD"],
      [86, !settlement.isOpen(end)],
      [104, differs(request.agent, rules.agent)],
      [162, size < rules.minimum],
      [163, (size - rules.minimum) % rules.increment !== 0],
      [164, end !== overnight],
      [166, (request.tradeDate ?? today) !== today],
      [0, differs(request.place, rules.place) || differs(request.receiver, rules.place) || transactionType !== "REPU"],
    ] as const;
    if (security === undefined) return [...general];
    const { kind, currency, maturity, issueDate = today } = security;
    const isRedeemed = recordDateFor(maturity, security, state) < end;
    const isBarred = issueDate > today || [today, end].some((day) => isClosedOn(day, security, state));
    const amount = moneyOf(figures?.amount ?? 0);
    return [
      ...general,
      [
        78,
        kind === "floating" ||
          kind === "indexed" ||
          currency !== settings.conventions.currency ||
          isRedeemed ||
          isBarred,
      ],
      [79, maturity <= today + 1],
      [81, size % faceOf(security) !== 0],
      [87, end > maturity],
      [112, amount < rules.minimumRepoValue],
      [113, amount < rules.minimumSettlementValue],
      [165, figures === undefined],
      [0, (request.currency ?? currency) !== currency],
    ];
  }

  #figuresOf(security: Instrument, { size }: Request, close: Price): Partial<Status> | undefined {
    const { state } = this;
    const { today, settings } = state;
    const haircut = settings.facility.haircut[groupOn(today, security, settings)];
    if (haircut === null) return undefined;
    const [places, face, end] = [security.kind === "bill" ? 3 : 2, faceOf(security), state.settlement.shift(today, 1)];
    const dirty = costOf({ price: close, size: face, settles: today }, security, state)
      .over(face)
      .times(10 ** places)
      .round();
    const price = exact(1).minus(percent(haircut)).times(dirty).round();
    const amount = exact(price)
      .times(size)
      .over(10 ** places)
      .round();
    const interest = percent(settings.facility.rate)
      .times(end - today)
      .over(forCurrency(settings.repo.yearDays, security.currency));
    return {
      ...{
        instrument: security.code,
        size,
        price: (Number(price) / 10 ** places).toFixed(places),
        settles: formatDay(today),
        end: formatDay(end),
      },
      ...{ amount: moneyText(amount), endAmount: moneyText(interest.plus(1).times(amount).round()) },
    };
  }
}

function checkAnswer(sent: Sent | undefined, answer: Status): string | undefined {
  const { participant, reference, status, code = "SONL0" } = answer;
  const about = `${participant}'s ${reference} is ${status}`;
  if (sent === undefined)
    return status === "rejected" || status === "cancelled" ? undefined : `${about}, and was not requested.`;
  const isRight = status === "rejected" ? sent.faults.includes(Number(code.slice(4))) : sent.faults.length === 0;
  if (!isRight) return `${about} with ${answer.code ?? "no code"}, and its faults are [${sent.faults.join(", ")}].`;
  const figures = {
    ...sent.figures,
    participant: sent.participant,
    status: sent.figures === undefined ? "queued" : "accepted",
  };
  const wrong = Object.entries(figures).find(
    ([key, value]) => status !== "rejected" && answer[key as keyof Status] !== value,
  );
  return wrong && `${about}, and the rules give it the ${wrong[0]} ${String(wrong[1])}: ${JSON.stringify(answer)}.`;
}

function differs(given: string | undefined, bic: string): boolean {
  return given?.startsWith(bic.slice(0, 8)) === false;
}
