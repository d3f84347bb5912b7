import type { EventOf } from "../../venue/protocol/events.ts";
import type { Role } from "../../venue/protocol/logins.ts";
import { type Calendars, createCalendars } from "../../venue/reference/calendar.ts";
import { nextRecordDate } from "../../venue/reference/coupons.ts";
import { formatPrice } from "../../venue/reference/decimal.ts";
import { isObject } from "../../venue/reference/guards.ts";
import { InputError, quote, suggest } from "../../venue/reference/input-error.ts";
import { fitsInBasket, type Instrument, isIssuedBy, startingPriceOf } from "../../venue/reference/instrument.ts";
import type { Market } from "../../venue/reference/market.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import { type Profile, PROFILES } from "./case.ts";

/** No case runs so near a record date that its repos could not be made. */
const CLEAR_DAYS = 14;

/** The latest of each that concerns the participant. */
export type Latest = Partial<{ [Type in "trade" | "request" | "instruction"]: EventOf<Type> }>;

/** Who and what the cases' `$names` stand for in one market. */
export class CaseVariables {
  readonly me: string;
  readonly bond: Instrument;
  readonly market: Market;
  private readonly others: Readonly<Record<"maker" | "short" | "taker", string>>;
  private readonly calendars: Calendars;

  /** @throws InputError if the market lacks what the cases need. */
  constructor(market: Market, me: string, profile: Profile, firstDay: Day) {
    const { participants, instruments } = market;
    const role = participants.find(({ code }) => code === me)?.role;
    const roles: readonly Role[] = PROFILES[profile];
    if (role === undefined) {
      throw new InputError(
        `--participant: ${quote(me)} is not in the market; ${suggest(
          me,
          participants.map(({ code }) => code),
        )}`,
      );
    }
    if (!roles.includes(role))
      throw new InputError(`The ${profile} profile is for a ${roles.join(" or ")}, and ${me} is a ${role}`);
    const inRole = (wanted: Role): string[] =>
      participants.filter((one) => one.role === wanted && one.code !== me).map(({ code }) => code);
    const [[maker, short], [taker]] = [inRole("market-maker"), inRole("market-taker")];
    const [bond] = instruments
      .filter(
        (one) =>
          one.benchmark && one.kind === "fixed" && fitsInBasket(one, market.settings) && isIssuedBy(one, firstDay),
      )
      .sort((a, b) => b.maturity - a.maturity);
    if (maker === undefined || short === undefined || taker === undefined || bond === undefined) {
      throw new InputError(
        `To certify, the market needs a fixed ${market.settings.conventions.currency} benchmark, two other market makers and another market taker`,
      );
    }
    this.me = me;
    this.bond = bond;
    this.others = { maker, short, taker };
    this.calendars = createCalendars(market.settings);
    const withShortSeller = participants.map((one) =>
      one.code === short ? { ...one, holdings: { ...one.holdings, [bond.code]: 0n } } : one,
    );
    this.market = { ...market, participants: withShortSeller };
  }

  /** Each case has a trading day to itself. */
  dayAfter(day: Day): Day {
    const { calendars, bond } = this;
    const next = calendars.trading.add(day, 1);
    const recordDate = nextRecordDate(bond, next - CLEAR_DAYS, { calendars, settings: this.market.settings });
    return Math.abs(recordDate - next) > CLEAR_DAYS && calendars.settlement.isBusinessDay(next)
      ? next
      : this.dayAfter(next);
  }

  /** A value with its `$names` filled in. */
  fill<Value>(value: Value, today: Day, latest: Latest): Value {
    if (Array.isArray(value)) return value.map((item: unknown) => this.fill(item, today, latest)) as Value;
    if (isObject(value))
      return Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key, this.fill(item, today, latest)]),
      ) as Value;
    if (typeof value !== "string") return value;
    const lookUp = (name: string, offset = "0"): string | number => this.valueOf(name, Number(offset), today, latest);
    const whole = /^\$([a-z]+)([+-]\d+)?$/.exec(value);
    return (
      whole
        ? lookUp(whole[1] ?? "", whole[2])
        : value.replace(/\$\$|\$([a-z]+)([+-]\d+)?/g, (_, name?: string, offset?: string) =>
            name === undefined ? "$" : String(lookUp(name, offset)),
          )
    ) as Value;
  }

  private valueOf(name: string, offset: number, today: Day, latest: Latest): string | number {
    const { tick } = this.market.settings.cash;
    const values: Record<string, string | number | undefined> = {
      ...{ me: this.me, bond: this.bond.code, ...this.others },
      basket: Object.keys(this.market.settings.generalCollateral.baskets)[0],
      price: formatPrice((Math.round(startingPriceOf(this.bond) / tick) + offset) * tick),
      day: formatDay(this.calendars.settlement.add(today, name === "day" ? offset : 0)),
      record: formatDay(
        this.calendars.settlement.add(
          nextRecordDate(this.bond, today, { calendars: this.calendars, settings: this.market.settings }),
          name === "record" ? offset : 0,
        ),
      ),
      ...{ trade: latest.trade?.trade, request: latest.request?.request, instruction: latest.instruction?.instruction },
    };
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    if (value === undefined)
      throw new InputError(`$${name} has no value here. The names are ${Object.keys(values).join(", ")}`);
    return value;
  }
}
