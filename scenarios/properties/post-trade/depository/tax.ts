import type { EventOf, Untimed } from "../../../../venue/protocol/events.ts";
import type { Money, Price } from "../../../../venue/reference/decimal.ts";
import { known } from "../../../../venue/reference/guards.ts";
import type { Instrument } from "../../../../venue/reference/instrument.ts";
import { CLEARING_HOUSE } from "../../../../venue/reference/participant.ts";
import { type Day, formatDay } from "../../../../venue/reference/time.ts";
import { couponPeriodsAfter, earnedBy, indexRatioOn, recordDateFor } from "../../money/bonds.ts";
import { costOf } from "../../money/costs.ts";
import { exact, type Fraction, moneyOf, moneyText, percent, priceOf } from "../../money/fraction.ts";
import { shorten } from "../expected.ts";
import { dayFrom } from "../institution.ts";
import type { Depository, Open } from "./state.ts";

/** Bonds that came on one day, with the tax that each unit of them carries. */
interface Lot {
  readonly size: number;
  readonly since: Day;
  readonly carried: Fraction;
  readonly order: number;
}

/** One holder's account in one bond, for one coupon period. */
interface Account {
  lots: Lot[];
  /** What it has delivered without lots, and the tax that was assumed for each unit. */
  readonly short: { size: number; readonly on: Day; readonly assumed: Fraction }[];
  adjustment: Fraction;
}

interface Period {
  readonly security: Instrument;
  readonly start: Day;
  readonly end: Day;
  readonly accounts: Map<string, Account>;
}

interface Earmark {
  readonly lots: Lot[];
  readonly own: Fraction;
  readonly carried: Fraction;
  readonly assumed: Fraction;
  readonly withheld: Fraction;
  readonly amount: Money;
  readonly on: Day;
}

interface Sale {
  readonly seller: Open;
  readonly buyer: Open;
  earmark?: Earmark | undefined;
  lastTold?: string;
}

const ZERO = exact(0);
const totalOf = <Item>(items: readonly Item[], figure: (item: Item) => Fraction): Fraction =>
  items.reduce((all, item) => all.plus(figure(item)), ZERO);
const nominalOf = (lots: readonly Lot[]): number => lots.reduce((all, { size }) => all + size, 0);
const carriedBy = (lots: readonly Lot[]): Fraction => totalOf(lots, ({ size, carried }) => carried.times(size));

/** Tax on coupons, after the manual's page on it. */
export class Tax {
  readonly #state: Depository;
  readonly #periods = new Map<string, Period>();
  readonly #costs = new Map<number, Fraction>();
  readonly #settled = new Map<number, Earmark>();
  #sales: Sale[] = [];
  /** Whose lots have changed since the last batch. */
  #changed: [Period, string][] = [];
  #owed: { readonly due: Day; readonly event: Untimed<EventOf<"tax">> }[] = [];
  #lots = 0;

  constructor(state: Depository) {
    this.#state = state;
    for (const security of state.securities.values()) this.admit(security);
    state.onClose.push((open) => this.#close(open));
  }

  /** A period starts with what the ledger holds. */
  admit(security: Instrument, after?: Day): void {
    const state = this.#state;
    this.#periods.delete(security.code);
    if (state.settings.tax.bearer === "none") return;
    const coming = couponPeriodsAfter(after ?? Math.min(state.today, security.maturity - 1), security);
    const isPast =
      after === undefined && coming.length > 1 && recordDateFor(known(coming[0]).end, security, state) < state.today;
    const dates = coming[Number(isPast)];
    if (dates === undefined) return;
    const period = { security, ...dates, accounts: new Map<string, Account>() };
    this.#periods.set(security.code, period);
    for (const { code } of state.participants) {
      const size = state.position(code, security.code);
      if (size > 0) this.#add(period, code, size, period.start, ZERO);
      if (size < 0) accountOf(period, code).short.push({ size: -size, on: period.start, assumed: ZERO });
    }
  }

  price({ trade, instrument, price, size, settles, provisional }: EventOf<"trade">): void {
    const purchase = { price: priceOf(price), size, settles: dayFrom(settles) };
    if (provisional) this.#costs.set(trade, costOf(purchase, this.#state.security(instrument), this.#state));
  }

  allot(holder: string, code: string, size: number): void {
    const period = this.#periods.get(code);
    if (period === undefined) return;
    this.#add(period, holder, size, this.#state.today, ZERO);
    this.#cover(period, holder);
  }

  takeIn({ trade, leg, instrument, reverses }: EventOf<"instruction">): void {
    if (leg !== "cash" || !this.#periods.has(instrument)) return;
    const alike = this.#state.trades.get(trade)?.filter(({ terms }) => !terms.reverses === !reverses) ?? [];
    const [seller, buyer] = (["deliverer", "receiver"] as const).map((side) =>
      alike.find(({ terms }) => terms[side] !== CLEARING_HOUSE),
    );
    if (seller === undefined || buyer === undefined || this.#sales.some((sale) => sale.seller === seller)) return;
    this.#sales.push({ seller, buyer });
    this.#earmark(known(this.#sales.at(-1)));
  }

  /** Everything is earmarked for a batch, and what was due and has not settled is freed after it. */
  around(runBatch: () => void): void {
    for (const sale of this.#sales) this.#earmark(sale);
    runBatch();
    for (const sale of this.#sales) if (dateOf(sale) <= this.#state.today) this.#free(sale);
    for (const [period, holder] of this.#changed.splice(0)) this.#cover(period, holder);
  }

  endDay(): void {
    const state = this.#state;
    for (const period of [...this.#periods.values()]) {
      const { security, start, end } = period;
      if (recordDateFor(end, security, state) > state.today) continue;
      const sales = this.#sales.filter(({ seller }) => seller.terms.instrument === security.code);
      for (const sale of sales) this.#free(sale);
      for (const { code: participant } of state.participants) {
        const account = accountOf(period, participant);
        this.#cover(period, participant);
        const [carried, unexplained] = [
          carriedBy(account.lots),
          state.earning(participant, security.code) - nominalOf(account.lots),
        ];
        takeOldest(account, -unexplained);
        if (unexplained > 0) this.#add(period, participant, unexplained, start, ZERO);
        const own = this.#ownTax(period, participant, account.lots, end);
        const amount = own.plus(carried).plus(account.adjustment).round();
        const event = {
          ...({
            type: "tax",
            participant,
            instrument: security.code,
            recordDate: formatDay(state.today),
            currency: security.currency,
          } as const),
          bearer: state.settings.tax.bearer as "holder" | "state",
          ...{
            ownTax: textOf(own),
            carriedTax: textOf(carried),
            adjustment: textOf(account.adjustment),
            amount: moneyText(amount),
          },
        };
        if (amount !== 0n) this.#owed.push({ due: end, event });
      }
      this.admit(security, end);
      for (const sale of sales) this.#earmark(sale);
    }
  }

  collect(): void {
    const state = this.#state;
    for (const { event } of this.#owed.filter(({ due }) => due <= state.today)) {
      const cash = state.holding(event.participant, event.currency);
      const owed = event.bearer === "holder" ? moneyOf(event.amount) : 0n;
      const unpaid = owed > cash.balance ? owed - cash.balance : 0n;
      state.expect({ ...event, unpaid: unpaid > 0n ? moneyText(unpaid) : undefined });
      state.post(cash, unpaid - owed);
    }
    this.#owed = this.#owed.filter(({ due }) => due > state.today);
  }

  describeLots(holder: string): EventOf<"holdings">["lots"] {
    if (this.#state.settings.tax.bearer === "none") return undefined;
    const sales = this.#sales.filter(({ seller }) => seller.terms.deliverer === holder);
    const groups = [
      ...sales.map(({ seller: { terms }, earmark }) => [terms.instrument, earmark?.lots ?? [], terms.trade] as const),
      ...[...this.#state.securities.keys()].map(
        (code) => [code, this.#periods.get(code)?.accounts.get(holder)?.lots ?? [], undefined] as const,
      ),
    ];
    return shorten(
      groups.flatMap(([instrument, lots, earmarkedFor]) =>
        lots.map((lot) => ({
          instrument,
          size: lot.size,
          since: formatDay(lot.since),
          carriedTax: textOf(carriedBy([lot])),
          earmarkedFor,
        })),
      ),
    )[0];
  }

  #earmark(sale: Sale): void {
    const state = this.#state;
    const { trade, instrument, size, deliverer, reverses } = sale.seller.terms;
    const [period, settles] = [this.#periods.get(instrument), dateOf(sale)];
    if (period === undefined || sale.earmark !== undefined) return;
    if (settles > state.today && settles > recordDateFor(period.end, period.security, state)) return;
    const undone = reverses === undefined ? undefined : this.#settled.get(trade);
    const lots = undone ? [] : takeOldest(accountOf(period, deliverer), size);
    const lacking = undone ? 0 : size - nominalOf(lots);
    const isWithheld = state.settings.tax.bearer === "holder";
    const assumed = isWithheld ? this.#taxOn(period, lacking, period.start, settles, state.settings.tax.rate) : ZERO;
    const [own, carried] = [this.#ownTax(period, deliverer, lots, settles).plus(assumed), carriedBy(lots)];
    const withheld = isWithheld ? own.plus(carried) : ZERO;
    const cost = this.#costs.get(trade);
    const net = (cost?.round() === sale.seller.gross ? cost : exact(sale.seller.gross)).minus(withheld).round();
    const earmark = undone
      ? { ...undone, lots, assumed: undone.withheld }
      : { lots, own, carried, assumed, withheld, amount: net > 0n ? net : 0n, on: settles };
    const figures = {
      ownTax: textOf(earmark.own),
      carriedTax: textOf(earmark.carried),
      amount: moneyText(earmark.amount),
    };
    const [before, now] = [sale.lastTold, JSON.stringify([figures, lacking])];
    Object.assign(sale, { earmark, lastTold: now });
    if (now === before) return;
    const sides = [
      [sale.seller, deliverer, lacking || undefined],
      [sale.buyer, sale.buyer.terms.receiver, undefined],
    ] as const;
    for (const [open, participant, uncovered] of sides) {
      const { instruction, currency } = open.terms;
      open.terms = { ...open.terms, amount: figures.amount };
      state.expect({ type: "earmarked", participant, trade, instruction, ...figures, uncovered, currency });
    }
  }

  #free(sale: Sale): void {
    const { instrument, deliverer } = sale.seller.terms;
    const period = this.#periods.get(instrument);
    if (period !== undefined) {
      putBack(accountOf(period, deliverer), sale.earmark?.lots ?? []);
      this.#changed.push([period, deliverer]);
    }
    sale.earmark = undefined;
  }

  #close(open: Open): void {
    const sale = this.#sales.find(({ seller }) => seller === open);
    if (sale === undefined) return;
    this.#sales = this.#sales.filter((other) => other !== sale);
    const { trade, instrument, size, deliverer } = open.terms;
    const [period, { earmark }] = [this.#periods.get(instrument), sale];
    if (open.status !== "settled" || period === undefined || earmark === undefined) return this.#free(sale);
    const { on } = earmark;
    const [account, lacking, { receiver }] = [
      accountOf(period, deliverer),
      size - nominalOf(earmark.lots),
      sale.buyer.terms,
    ];
    const due = this.#ownTax(period, deliverer, earmark.lots, on).plus(carriedBy(earmark.lots)).plus(earmark.assumed);
    account.adjustment = account.adjustment.plus(due).minus(earmark.withheld).reduced();
    if (lacking > 0) account.short.push({ size: lacking, on, assumed: earmark.assumed.over(lacking) });
    this.#add(period, receiver, size, Math.max(on, period.start), earmark.withheld.over(size).reduced());
    this.#changed.push([period, deliverer], [period, receiver]);
    this.#settled.set(trade, earmark);
  }

  /** Lots that a short holder gets go to its earlier sales, whose tax is put right at the coupon. */
  #cover(period: Period, holder: string): void {
    const account = accountOf(period, holder);
    for (const short of account.short) {
      const lots = takeOldest(account, short.size);
      const real = this.#ownTax(period, holder, lots, short.on).plus(carriedBy(lots));
      account.adjustment = account.adjustment
        .plus(real)
        .minus(short.assumed.times(nominalOf(lots)))
        .reduced();
      short.size -= nominalOf(lots);
    }
  }

  #add(period: Period, holder: string, size: number, since: Day, carried: Fraction): void {
    putBack(accountOf(period, holder), [{ size, since, carried, order: ++this.#lots }]);
  }

  #ownTax(period: Period, holder: string, lots: readonly Lot[], until: Day): Fraction {
    const { participants, settings } = this.#state;
    const rate = participants.find(({ code }) => code === holder)?.taxRate ?? settings.tax.rate;
    return totalOf(lots, ({ size, since }) => this.#taxOn(period, size, since, until, rate));
  }

  #taxOn(period: Period, size: number, from: Day, until: Day, rate: Price): Fraction {
    if (until < from) return this.#taxOn(period, -size, until, from, rate);
    const [security, to] = [this.#state.security(period.security.code), Math.min(until, period.end)];
    const interest = earnedBy(to, period, security, Math.max(from, period.start))
      .times(indexRatioOn(to, security))
      .times(size)
      .times(100);
    const tax = interest.times(percent(rate));
    return this.#state.settings.tax.bearer === "state" ? tax.over(exact(1).minus(percent(rate))) : tax;
  }
}

function accountOf({ accounts }: Period, holder: string): Account {
  if (!accounts.has(holder)) accounts.set(holder, { lots: [], short: [], adjustment: ZERO });
  return known(accounts.get(holder));
}

function takeOldest(account: Account, size: number): Lot[] {
  let left = Math.max(0, size);
  const parts = account.lots.map((lot) => {
    const part = Math.min(left, lot.size);
    left -= part;
    return [
      { ...lot, size: part },
      { ...lot, size: lot.size - part },
    ] as const;
  });
  account.lots = parts.map(([, rest]) => rest).filter((lot) => lot.size > 0);
  return parts.map(([taken]) => taken).filter((lot) => lot.size > 0);
}

function putBack(account: Account, lots: readonly Lot[]): void {
  const byOrder = new Map<number, Lot>();
  for (const lot of [...account.lots, ...lots])
    byOrder.set(lot.order, { ...lot, size: lot.size + (byOrder.get(lot.order)?.size ?? 0) });
  account.lots = [...byOrder.values()].sort((one, other) => one.since - other.since || one.order - other.order);
}

function dateOf({ seller }: Sale): Day {
  return dayFrom(seller.terms.settles);
}

function textOf(amount: Fraction): string {
  return moneyText(amount.round());
}
