import type { EventOf } from "../../venue/protocol/events.ts";
import { formatMoney, type Money, smaller, total } from "../../venue/reference/decimal.ts";
import type { ServiceContext } from "../sdk/service.ts";
import { Transfers } from "../sdk/transfers.ts";
import { type Account, openAccounts } from "./accounts.ts";
import { conventionsOf, type Currency } from "./conventions.ts";
import { InventedQuotes } from "./invented.ts";
import { RatesMarket } from "./rates-market.ts";
import { type Margin, type Position, Risk } from "./risk.ts";
import type { Holder, Status, Swap } from "./swap.ts";

/** A member's margin against its collateral. */
export interface Standing {
  readonly margins: ReadonlyMap<Account, Margin>;
  readonly required: Money;
  readonly limit: Money;
}

/** The state that the parts of the service share. */
export class SwapBook {
  readonly context: ServiceContext;
  readonly invented: InventedQuotes;
  readonly markets: Readonly<Record<Currency, RatesMarket>>;
  readonly risk: Risk;
  readonly transfers: Transfers;
  readonly accounts: ReadonlyMap<string, Account>;
  /** Those that have yet to end, by number. */
  readonly swaps = new Map<number, Swap>();

  constructor(context: ServiceContext) {
    const { PLN, EUR } = conventionsOf(context.calendars.settlement);
    this.context = context;
    this.invented = new InventedQuotes(context);
    this.markets = {
      PLN: new RatesMarket(context, PLN, this.invented),
      EUR: new RatesMarket(context, EUR, this.invented),
    };
    this.risk = new Risk(context, this.markets);
    this.transfers = new Transfers(context, "swaps");
    this.accounts = openAccounts(context.participants);
  }

  get members(): Account[] {
    return [...this.accounts.values()].filter((account) => account.member === account);
  }

  get cleared(): Swap[] {
    return [...this.swaps.values()].filter(({ status }) => status === "cleared");
  }

  /** The sides of open swaps that are a member's or its clients'. */
  sidesOf(member: Account): [Swap, Holder][] {
    return [...this.swaps.values()].flatMap((swap) =>
      swap.holders.flatMap((holder): [Swap, Holder][] => (holder.account.member === member ? [[swap, holder]] : [])),
    );
  }

  /** Tells both sides. A swap that has ended is forgotten. */
  setStatus(
    swap: Swap,
    status: Status,
    detailsFor: (holder: Holder) => Pick<EventOf<"swap.status">, "reason" | "message"> = () => ({}),
  ): void {
    swap.status = status;
    for (const holder of swap.holders) this.context.publish({ ...swap.statusFor(holder), ...detailsFor(holder) });
    if (["rejected", "matured", "terminated"].includes(status)) this.swaps.delete(swap.number);
  }

  /** Appendix 7, with one more swap if one is given. */
  standingOf(member: Account, candidate?: Swap): Standing {
    const positions = new Map(member.accounts.map((account): [Account, Position[]] => [account, []]));
    for (const swap of this.swaps.values()) {
      if (swap.status !== "cleared" && swap !== candidate) continue;
      for (const holder of swap.holders) positions.get(holder.account)?.push(swap.positionOf(holder));
    }
    const margins = new Map([...positions].map(([account, own]) => [account, this.risk.marginOf(own)]));
    return {
      margins,
      required: total([...margins.values()].map(({ required }) => required)),
      limit: total(
        [...margins].map(([account, { required }]) =>
          account === member ? account.collateral : smaller(required, account.collateral),
        ),
      ),
    };
  }

  stateMargin(
    member: Account,
    cause: EventOf<"swap.margin">["cause"],
    { margins, required, limit } = this.standingOf(member),
  ): void {
    const accounts = [...margins].map(([account, margin]) => ({
      account: account.code,
      initialMargin: formatMoney(margin.initialMargin),
      liquidity: formatMoney(margin.liquidity),
      required: formatMoney(margin.required),
      collateral: formatMoney(account.collateral),
      limit: account.limit && formatMoney(account.limit.amount),
      binding: account.limit?.isBinding ? (true as const) : undefined,
    }));
    const totals = {
      required: formatMoney(required),
      limit: formatMoney(limit),
      available: formatMoney(limit - required),
    };
    this.context.publish({
      type: "swap.margin",
      participant: member.code,
      cause,
      ...totals,
      fund: formatMoney(member.contribution.asked),
      accounts,
    });
  }
}
