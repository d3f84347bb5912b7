import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Money, Price } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { formatDay } from "../../../venue/reference/time.ts";
import { exact, moneyOf, moneyText, priceText } from "./fraction.ts";
import type { Predictions } from "./predictions.ts";
import { dayFrom, type Member, type Records, type Trade } from "./records.ts";
import type { Rule } from "./rule.ts";
import { commissionOf, feeOf, type Side, volumeOf } from "./tariff.ts";
import { sidesOf } from "./trade-amounts.ts";

/** One participant's month. Annex P I.A.1: it pays by how it stood when the month began. */
interface Account extends Readonly<Member> {
  /** Its side of each trade that stands, in the order in which they were charged. */
  readonly sides: Map<Trade, Side>;
  volume: Money;
  /** Before the allowance. */
  cancellations: Money;
}

const PREDICTED = new Set(["fee", "commission", "fee.cancellation", "fee.statement", "eur.rate"]);

/** Annexes P and Q: what each trade and cancellation is charged, and what each month comes to. */
export class Fees implements Rule {
  readonly #records: Records;
  readonly #predictions: Predictions;
  readonly #accounts = new Map<string, Account>();
  /** By trade, the last request or demand to cancel it of each kind. */
  readonly #asked = {
    bilateral: new Map<number, { by: string; paysBoth: boolean }>(),
    unilateral: new Map<number, string>(),
  };
  #month = "";
  #eurRate: Price;

  constructor(records: Records, predictions: Predictions) {
    this.#records = records;
    this.#predictions = predictions;
    this.#eurRate = records.settings.fees.eurRate;
  }

  predicts({ type }: VenueEvent): boolean {
    return PREDICTED.has(type);
  }

  startDay(): void {
    const month = formatDay(this.#records.today).slice(0, 7);
    if (month === this.#month) return;
    for (const account of this.#accounts.values()) this.#state(account, true);
    this.#month = month;
    for (const [code, member] of this.#records.members)
      this.#accounts.set(code, { ...member, sides: new Map(), volume: 0n, cancellations: 0n });
  }

  obey(command: Decoded, sender: string): void {
    if (command.type === "cancel.request")
      this.#asked.bilateral.set(command.trade, { by: sender, paysBoth: command.paysBoth === true });
    else if (command.type === "cancel.demand") this.#asked.unilateral.set(command.trade, sender);
    else if (command.type === "eur.rate") {
      this.#eurRate = command.rate;
      this.#predictions.expect({ type: "eur.rate", rate: priceText(command.rate) });
    } else if (command.type === "fees.query") {
      // The operator has no account, and may ask for everyone's.
      const one = this.#accounts.get(command.participant ?? sender);
      for (const account of one ? [one] : this.#accounts.values()) this.#state(account, false);
    }
  }

  hear(event: VenueEvent): void {
    if (event.type === "allocated" || (event.type === "trade" && event.basket === undefined)) {
      this.#charge(this.#records.trade(event.trade));
    } else if (event.type === "trade.cancelled" || event.type === "trade.corrected") {
      const trade = this.#records.trade(event.trade);
      this.#revalue(trade);
      for (const [payer, fee] of this.#cancellationFeesFor(trade, event)) this.#chargeCancellation(trade, payer, fee);
    }
  }

  #accountsOf({ terms }: Trade): Account[] {
    const { buyer, seller } = sidesOf(terms);
    return [buyer, seller].map((code) => known(this.#accounts.get(code)));
  }

  #sideOf({ terms }: Trade, { role, terms: { code, issuerAgent = false } }: Account): Side {
    const { buyer, seller } = sidesOf(terms);
    const days = terms.end === undefined ? undefined : dayFrom(terms.end) - dayFrom(terms.settles);
    return {
      ...{
        role,
        isIssuerAgent: issuerAgent,
        isForeign: terms.currency !== this.#records.settings.conventions.currency,
        value: moneyOf(terms.amount),
      },
      isTaker: code === (terms.aggressor === "buy" ? buyer : seller),
      isDeal: terms.book === "negotiated",
      facesInvestor: this.#records.members.get(code === buyer ? seller : buyer)?.role === "institutional",
      repo: days === undefined ? undefined : { days, isBasket: terms.basket !== undefined },
    };
  }

  #charge(trade: Trade): void {
    const tariff = this.#records.settings.fees;
    for (const account of this.#accountsOf(trade)) {
      const side = this.#sideOf(trade, account);
      const about = { participant: account.terms.code, trade: trade.terms.trade, currency: trade.terms.currency };
      const [fee, commission] = [feeOf(side, account.volume, tariff), commissionOf(side, tariff)];
      if (fee > 0n) this.#predictions.expect({ type: "fee", ...about, amount: moneyText(fee) });
      if (commission > 0n) this.#predictions.expect({ type: "commission", ...about, amount: moneyText(commission) });
      account.sides.set(trade, side);
      account.volume += volumeOf(side);
    }
  }

  /** A month that has been stated stays as it is. */
  #revalue(trade: Trade): void {
    for (const account of this.#accountsOf(trade)) {
      const before = account.sides.get(trade);
      if (before === undefined) continue;
      const after = {
        ...this.#sideOf(trade, account),
        ...(this.#records.keeps("correctionLeavesTerms") && { repo: before.repo }),
      };
      account.volume += (trade.isCancelled ? 0n : volumeOf(after)) - volumeOf(before);
      if (trade.isCancelled) account.sides.delete(trade);
      else account.sides.set(trade, after);
    }
  }

  /** Annex P III: who pays what. */
  #cancellationFeesFor(
    { terms }: Trade,
    { kind, reason }: EventOf<"trade.cancelled" | "trade.corrected">,
  ): [string, Money][] {
    const { bilateralCancellation: each, unilateralCancellation: whole } = this.#records.settings.fees;
    const { trade, buyer, seller } = sidesOf(terms);
    const isWrongPrice = terms.kind !== undefined && reason === "wrong-repo-price";
    if ([buyer, seller].some((code) => this.#records.members.get(code)?.role === "public-investor")) return [];
    if (kind === "over-allocated") return [[seller, whole]];
    if (kind === "unilateral" && (!isWrongPrice || this.#records.keeps("demandAlwaysCosts")))
      return [[known(this.#asked.unilateral.get(trade)), whole]];
    if (kind !== "bilateral" || isWrongPrice) return [];
    const { by, paysBoth } = known(this.#asked.bilateral.get(trade));
    return paysBoth ? [[by, 2n * each]] : [buyer, seller].map((code) => [code, each]);
  }

  #chargeCancellation({ terms: { trade } }: Trade, participant: string, fee: Money): void {
    const account = known(this.#accounts.get(participant));
    if (fee === 0n || account.terms.issuerAgent) return;
    const before = this.#uncoveredBy(account);
    account.cancellations += fee;
    const covered = moneyText(fee - (this.#uncoveredBy(account) - before));
    this.#predictions.expect({ type: "fee.cancellation", participant, trade, amount: moneyText(fee), covered });
  }

  /** The cancellation fees beyond those that a monthly fee covers. */
  #uncoveredBy(account: Account): Money {
    const allowance = this.#monthlyFeeOf(account) > 0n ? this.#records.settings.fees.cancellationAllowance : 0n;
    return account.cancellations > allowance ? account.cancellations - allowance : 0n;
  }

  #monthlyFeeOf({ role, isExcluded, terms }: Account): Money {
    const { maker, taker } = this.#records.settings.fees.monthly;
    if (isExcluded || (terms.issuerAgent && this.#records.keeps("agentPaysNothing"))) return 0n;
    return { "market-maker": maker, "market-taker": taker }[role] ?? 0n;
  }

  /** Each trade is priced afresh, since a cancellation can move the later ones to another tier. */
  #state(account: Account, final: boolean): void {
    const tariff = this.#records.settings.fees;
    const sums = { own: { cash: 0n, repo: 0n, commission: 0n }, euro: { cash: 0n, repo: 0n, commission: 0n } };
    let volume = 0n;
    for (const side of account.sides.values()) {
      sums[side.isForeign ? "euro" : "own"][side.repo ? "repo" : "cash"] += feeOf(side, volume, tariff);
      sums[side.isForeign ? "euro" : "own"].commission += commissionOf(side, tariff);
      volume += volumeOf(side);
    }
    const inOwnCurrency = (line: keyof typeof sums.own): Money =>
      sums.own[line] + exact(sums.euro[line]).times(this.#eurRate).over(10_000).round();
    const [cash, repo, commission] = [inOwnCurrency("cash"), inOwnCurrency("repo"), inOwnCurrency("commission")];
    const [monthly, cancellations] = [this.#monthlyFeeOf(account), this.#uncoveredBy(account)];
    this.#predictions.expect({
      ...{ type: "fee.statement", participant: account.terms.code, month: this.#month, final },
      ...{ monthly: moneyText(monthly), cash: moneyText(cash), repo: moneyText(repo) },
      ...{ cancellations: moneyText(cancellations), commission: moneyText(commission) },
      ...{ total: moneyText(monthly + cash + repo + cancellations - commission), eurRate: priceText(this.#eurRate) },
    });
  }
}
