import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { decodeCommand, type Decoded } from "../../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { type Day, formatDay, instantAt } from "../../../../venue/reference/time.ts";
import type { Invariant, RunContext } from "../../invariant.ts";
import { Calendar } from "../../model/calendar.ts";
import { decimal, exact, moneyOf, moneyText, sum } from "../../money/fraction.ts";
import { followConnection } from "../connection.ts";
import { Institution } from "../institution.ts";
import { CashCheck } from "./cash.ts";
import { type Payment, paymentsOf } from "./coupons.ts";

type Terms = Decoded<"swap.submit">;

/** A cleared swap. Its amounts are to the side that sent `terms`. */
interface Cleared {
  readonly currency: string;
  payments: Payment[];
  /** The side that sent the terms, and the other. */
  readonly sides: readonly { holder: string; value: Money; valuedOn: Day; readonly direction: string }[];
}

/**
 * Each swap is valued once on each of its business days, pays the coupons that its terms give, and ends at a value of 0. So its
 * variation margin sums to zero over its life. Statements and payments follow from the valuations. The values themselves are not judged.
 */
export const swaps: Invariant = {
  name: "swaps",
  watch(context) {
    const model = new SwapsModel(context);
    const isUpToDate = followConnection("@swaps");
    return (entry) => {
      model.state.advanceTo(entry.now);
      for (const event of entry.events) model.hear(event);
      if (isUpToDate(entry)) model.checkComplete();
      return undefined;
    };
  },
};

class SwapsModel {
  readonly state: Institution;
  readonly #cash: CashCheck;
  readonly #target = new Calendar({ fixedHolidays: ["01-01", "05-01", "12-25", "12-26"], easterHolidays: [-2, 1] }, []);
  /** The submissions and the movements of deposits that the service has yet to answer, oldest first. */
  readonly #submissions: [sender: string, terms: Terms][] = [];
  readonly #deposits: string[] = [];
  readonly #sent = new Map<number, readonly [sender: string, terms: Terms]>();
  readonly #cleared = new Map<number, Cleared>();
  readonly #fixings = new Map<string, number>();
  /** The first side's answer stands for the two. */
  #lastAnswer = "";

  constructor(context: RunContext) {
    this.state = new Institution("the clearing of swaps", context);
    this.#cash = new CashCheck(this.state);
  }

  hear(event: VenueEvent): void {
    this.state.followMarket(event);
    switch (event.type) {
      case "forwarded": {
        const command = decodeCommand(event.command);
        if (command.type === "swap.submit") this.#submissions.push([event.from, command]);
        if (command.type === "swap.collateral") this.#deposits.push(`${event.from} ${command.amount}`);
        return;
      }
      case "swap.status":
        return this.#follow(event);
      case "swap.fixing":
        assert(
          !this.#fixings.has(`${event.curve} ${event.date}`),
          `${event.curve} of ${event.date} was made final twice`,
        );
        return void this.#fixings.set(`${event.curve} ${event.date}`, Number(decimal(event.rate).times(1e6).round()));
      case "swap.valuation":
        return this.#value(event);
      case "swap.statement":
        return this.#cash.hearStatement(event);
      case "swap.default":
        return this.#cash.hearDefault(event);
      case "swap.margin":
        return checkMargin(event);
      case "transfer": {
        if (event.purpose !== "swaps" || this.#cash.hearTransfer(event)) return;
        const asked = this.#deposits.indexOf(
          event.to === "@swaps" ? `${event.from} ${moneyOf(event.amount)}` : `${event.to} ${-moneyOf(event.amount)}`,
        );
        assert(
          asked >= 0,
          `No statement and no command gives a transfer of ${event.amount} from ${event.from} to ${event.to}`,
        );
        return void this.#deposits.splice(asked, 1);
      }
      default:
    }
  }

  checkComplete(): void {
    this.#cash.checkComplete((currency, day) => this.#calendarOf(currency).isOpen(day));
    for (const [number, { currency, sides }] of this.#cleared)
      for (const { valuedOn } of sides)
        assert(
          instantAt(
            this.#calendarOf(currency).shift(valuedOn, 1),
            this.state.settings.swaps.close,
            this.state.settings.timeZone,
          ) >= this.state.now,
          `Swap ${number} has not been valued since ${formatDay(valuedOn)}`,
        );
  }

  #follow({ swap, status, participant, side, currency }: EventOf<"swap.status">): void {
    const answer = `${swap} ${status}`;
    if (swap === undefined || ((status === "submitted" || status === "confirmed") && answer !== this.#lastAnswer)) {
      const submission = this.#submissions.shift();
      assert(submission, `Nobody has sent the swap that is ${status}`);
      if (status === "submitted") this.#sent.set(known(swap), submission);
      if (status === "confirmed") checkMirror(known(this.#sent.get(known(swap))), submission);
    }
    this.#lastAnswer = answer;
    const cleared = this.#cleared.get(swap ?? 0);
    if (swap === undefined || (cleared === undefined && status !== "cleared")) return;
    if (cleared === undefined) return this.#clear(swap, currency);
    if (status === "cleared") known(cleared.sides.find(({ direction }) => direction === side)).holder = participant;
    if (status !== "matured" && status !== "terminated") return;
    assert(
      cleared.sides.every(({ value }) => value === 0n),
      `Swap ${swap} has ended with a value, so its variation margin does not sum to zero`,
    );
    assert(
      status === "terminated" || cleared.payments.length === 0,
      `Swap ${swap} has matured before its last payment`,
    );
    this.#cleared.delete(swap);
  }

  #clear(swap: number, currency: string): void {
    const { today } = this.state;
    const [sender, terms] = known(this.#sent.get(swap));
    const payments = paymentsOf(terms, this.#calendarOf(currency)).filter(({ day }) => day >= today);
    const start = { value: 0n, valuedOn: today - 1 };
    const sides = [
      { holder: sender, direction: terms.side, ...start },
      { holder: terms.counterparty, direction: terms.side === "pay" ? "receive" : "pay", ...start },
    ];
    this.#cleared.set(swap, { currency, payments, sides });
  }

  #value(valuation: EventOf<"swap.valuation">): void {
    const { swap, participant, currency } = valuation;
    const cleared = this.#cleared.get(swap);
    const calendar = this.#calendarOf(currency);
    const side = cleared?.sides
      .filter(({ holder }) => holder === participant)
      .sort((a, b) => a.valuedOn - b.valuedOn || a.direction.localeCompare(b.direction))[0];
    assert(cleared && side, `${participant} has no side of swap ${swap} to be valued`);
    // A service that is behind values the days that it has missed, in order.
    const day = calendar.shift(side.valuedOn, 1);
    assert(
      instantAt(day, this.state.settings.swaps.close, this.state.settings.timeZone) <= this.state.now,
      `Swap ${swap} was valued twice, or before its close`,
    );
    const fixingOf = (index: string, on: Day): number =>
      this.#fixings.get(`${index} ${formatDay(on)}`) ??
      assert.fail(`${index} of ${formatDay(on)} is needed, and was never made final`);
    const sign = side === cleared.sides[0] ? 1n : -1n;
    const due = (kind: Payment["kind"]): Money => {
      const amount =
        sign *
        sum(
          cleared.payments.flatMap((payment) =>
            payment.kind === kind && payment.day <= day ? payment.amount(fixingOf) : [],
          ),
        );
      assert(
        amount === moneyOf(valuation[kind]),
        `The terms of swap ${swap} give ${participant} ${moneyText(amount)} of ${kind}, and it got ${valuation[kind]}`,
      );
      return amount;
    };
    const value = moneyOf(valuation.value);
    const overnight = exact(fixingOf(currency === "EUR" ? "ESTR" : "POLONIA", day)).over(1e8);
    const interest = overnight
      .times(side.value)
      .times(calendar.shift(day, 1) - day)
      .over(currency === "EUR" ? 360 : 365)
      .round();
    this.#cash.add(participant, currency, {
      variationMargin: side.value - value,
      interest,
      coupons: -due("coupons"),
      fees: -due("fees"),
      adjustments: -moneyOf(valuation.termination),
    });
    Object.assign(side, { value, valuedOn: day });
    if (cleared.sides.some(({ valuedOn }) => valuedOn < day)) return;
    assert(
      sum(cleared.sides.map((one) => one.value)) === 0n,
      `The two sides of swap ${swap} do not have opposite values`,
    );
    cleared.payments = cleared.payments.filter((payment) => payment.day > day);
    assert(cleared.payments.length > 0 || value === 0n, `Swap ${swap} has a value after its last payment`);
  }

  #calendarOf(currency: string): Calendar {
    return currency === "EUR" ? this.#target : this.state.settlement;
  }
}

function checkMirror([sender, terms]: readonly [string, Terms], [other, mirror]: readonly [string, Terms]): void {
  const shared = (
    { product, index, otherIndex, notional, rate = 0, spread = 0, start, end, steps = [], fees = [] }: Terms,
    sign: bigint,
  ): unknown => [
    product,
    index,
    otherIndex,
    notional,
    rate,
    spread,
    start,
    end,
    steps.toSorted((a, b) => a.from - b.from),
    fees.map(({ date, amount }) => `${date} ${sign * amount}`).sort(),
  ];
  const isMirror = terms.counterparty === other && mirror.counterparty === sender && terms.side !== mirror.side;
  assert(
    isMirror && isDeepStrictEqual(shared(terms, 1n), shared(mirror, -1n)),
    `${other} has confirmed a swap of ${sender} with other terms`,
  );
}

/** Appendix 7. */
function checkMargin({ participant, required, limit, available, accounts }: EventOf<"swap.margin">): void {
  const counted = accounts.map((one) =>
    one.account === participant || moneyOf(one.collateral) < moneyOf(one.required) ? one.collateral : one.required,
  );
  const [wantedLimit, wantedRequired] = [sum(counted.map(moneyOf)), sum(accounts.map((one) => moneyOf(one.required)))];
  const wanted = [wantedRequired, wantedLimit, wantedLimit - wantedRequired].map(moneyText).join(", ");
  assert(
    wanted === [required, limit, available].join(", "),
    `The accounts of ${participant} give a requirement, a limit and a rest of ${wanted}`,
  );
}
