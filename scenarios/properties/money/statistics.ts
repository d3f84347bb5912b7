import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { known } from "../../../venue/reference/guards.ts";
import { formatDay, instantAt, MINUTE_MS, parseTimeOfDay, type TimeOfDay } from "../../../venue/reference/time.ts";
import { couponPeriodsAfter, rateOf } from "./bonds.ts";
import { exact, priceOf, priceText, sum } from "./fraction.ts";
import type { Predictions } from "./predictions.ts";
import { dayFrom, type Records, type Trade } from "./records.ts";
import { standingOf } from "./reference-data.ts";
import type { Rule } from "./rule.ts";

type Row = EventOf<"daily.list">["cash"][number];

/** §31(2) and §31a(2): the running statistics and the daily list, from the day's trades that stand. */
export class Statistics implements Rule {
  readonly #records: Records;
  readonly #predictions: Predictions;
  #trades: Trade[] = [];
  /** The securities that could be traded at some time today. */
  readonly #admitted = new Set<string>();
  /** Undefined unless today's list is still to come. */
  #callOffList: (() => void) | undefined;

  constructor(records: Records, predictions: Predictions) {
    this.#records = records;
    this.#predictions = predictions;
  }

  predicts({ type }: VenueEvent): boolean {
    return type === "statistics" || type === "daily.list";
  }

  startDay(): void {
    const { today, trading, settings } = this.#records;
    this.#trades = [];
    this.#admitted.clear();
    if (!trading.isOpen(today)) return;
    this.#admit();
    this.#scheduleList([settings.cash.close, settings.mid.close, settings.repo.close]);
  }

  obey(command: Decoded, participant: string): void {
    if (command.type !== "statistics.query") return;
    const { now, settings } = this.#records;
    const instrument = this.#records.security(command.instrument).code;
    const trades = this.#trades.filter(
      ({ terms, isCancelled }) => terms.instrument === instrument && !terms.kind && !isCancelled,
    );
    const recent = trades.filter(({ at }) => now - at <= settings.information.statisticsMinutes * MINUTE_MS);
    const last = trades.slice(-5).map(({ terms: { time, price, size } }) => ({ time, price, size }));
    this.#predictions.expect({
      type: "statistics",
      participant,
      instrument,
      ...figuresOf(recent),
      last: last.reverse(),
    });
  }

  hear(event: VenueEvent): void {
    if (event.type === "trade") this.#trades.push(this.#records.trade(event.trade));
    else if (event.type === "holiday" || event.type === "instrument.listed") this.#admit();
    else if (event.type === "hours" && this.#callOffList !== undefined)
      this.#scheduleList([event.cash, event.mid, event.repo].map(({ close }) => known(parseTimeOfDay(close))));
  }

  #admit(): void {
    for (const security of this.#records.securities.values())
      if (standingOf(security, this.#records) === "admitted") this.#admitted.add(security.code);
  }

  /** The list waits for the last market to close. */
  #scheduleList(closes: readonly TimeOfDay[]): void {
    const { today, settings } = this.#records;
    this.#callOffList?.();
    this.#callOffList = this.#predictions.schedule({
      at: instantAt(today, Math.max(settings.information.dailyList, ...closes), settings.timeZone),
      isShownBy: ({ type }) => type === "daily.list",
      run: () => this.#expectList(),
    });
  }

  #expectList(): void {
    this.#callOffList = undefined;
    const listed = this.#records.keeps("shortDailyList") ? new Set<string>() : this.#admitted;
    const standing = this.#trades.filter(({ isCancelled }) => !isCancelled);
    const [cash, repo]: [Row[], (Row & { days: number })[]] = [[], []];
    for (const instrument of [...new Set([...listed, ...standing.map(({ terms }) => terms.instrument)])].sort()) {
      const trades = standing.filter(({ terms }) => terms.instrument === instrument);
      const heading = { instrument, ...(listed.has(instrument) && this.#characteristicsOf(instrument)) };
      const lasting = (days: number): Trade[] => trades.filter((trade) => termOf(trade) === days);
      if (listed.has(instrument) || lasting(0).length > 0) cash.push({ ...heading, ...figuresOf(lasting(0)) });
      for (const days of [...new Set(trades.map(termOf))].sort((one, other) => one - other))
        if (days > 0) repo.push({ ...heading, days, ...figuresOf(lasting(days)) });
    }
    this.#predictions.expect({ type: "daily.list", date: formatDay(this.#records.today), cash, repo });
  }

  /** Annex M III. A floater's coupon is that of today's period. */
  #characteristicsOf(code: string): Partial<Row> {
    const { instrument } = this.#records.security(code);
    const { isin, kind, currency, maturity } = instrument;
    const [period] = couponPeriodsAfter(this.#records.today, instrument);
    return {
      isin,
      kind,
      currency,
      coupon: period && priceText(rateOf(period, instrument)),
      maturity: formatDay(maturity),
    };
  }
}

/** A repo's days, or 0 for a cash trade. */
function termOf({ terms: { settles, end } }: Trade): number {
  return dayFrom(end ?? settles) - dayFrom(settles);
}

/** Of prices, or of a repo's rates. Negotiated deals count only in the turnover and the number of trades. */
function figuresOf(trades: readonly Trade[]): Pick<Row, "low" | "high" | "average" | "turnover" | "trades"> {
  const totals = { turnover: trades.reduce((total, { terms }) => total + terms.size, 0), trades: trades.length };
  const counted = trades
    .filter(({ terms }) => terms.book !== "negotiated")
    .map(({ terms }) => ({ level: priceOf(terms.rate ?? terms.price), size: BigInt(terms.size) }))
    .sort((one, other) => one.level - other.level);
  const [lowest, highest] = [counted[0], counted.at(-1)];
  if (lowest === undefined || highest === undefined) return totals;
  const average = exact(sum(counted.map(({ level, size }) => BigInt(level) * size))).over(
    sum(counted.map(({ size }) => size)),
  );
  return {
    low: priceText(lowest.level),
    high: priceText(highest.level),
    average: priceText(Number(average.round())),
    ...totals,
  };
}
