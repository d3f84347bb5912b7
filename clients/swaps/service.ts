import type { Decoded, Malformed } from "../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { formatMoney, parsePrice } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { quote } from "../../venue/reference/input-error.ts";
import { OPERATOR } from "../../venue/reference/participant.ts";
import { RATE_INDEXES } from "../../venue/reference/swap-settings.ts";
import { instantAt, type TimeOfDay } from "../../venue/reference/time.ts";
import { listed, type Refusal, type Sender, type Service, type ServiceContext } from "../sdk/service.ts";
import type { Account } from "./accounts.ts";
import { SwapBook } from "./book.ts";
import { closeDay } from "./close.ts";
import { CURRENCIES, type Currency, moneyFrom } from "./conventions.ts";
import { declareDefault } from "./defaults.ts";
import { Novation } from "./novation.ts";
import { Payments } from "./payments.ts";
import { presentValue } from "./pricing.ts";

/** KDPW_CCP's clearing of interest rate derivatives. It has no timer until the first swap is sent. */
export default class SwapClearing implements Service {
  private readonly context: ServiceContext;
  private readonly book: SwapBook;
  private readonly novation: Novation;
  private readonly payments: Payments;
  private hasTimetable = false;

  constructor(context: ServiceContext) {
    this.context = context;
    this.book = new SwapBook(context);
    this.novation = new Novation(this.book);
    this.payments = new Payments(this.book);
  }

  hear(event: VenueEvent): void {
    const { book } = this;
    if (event.type === "transfer.ended") book.transfers.end(event);
    else if (event.type === "eur.rate") book.risk.eurRate = known(parsePrice(event.rate));
    else if (event.type === "default") this.followDefault(event.participant);
    else if (event.type === "fixing") book.invented.reprice(event.instrument, event.price);
    else if (event.type === "controls") book.invented.reprice(event.instrument, event.referencePrice);
    if (["fixing", "controls", "holiday", "instrument.listed"].includes(event.type))
      for (const currency of CURRENCIES) book.markets[currency].invalidate();
  }

  decide(command: Decoded | Malformed, { from, participants }: Sender): Refusal | undefined {
    const { book } = this;
    const sender = (): Account => known(book.accounts.get(from));
    switch (command.type) {
      case "swap.submit":
        this.startTimetable();
        return this.novation.submit(sender(), command);
      case "swap.terminate":
        return this.novation.terminate(sender(), command.swap);
      case "swap.collateral":
        return this.payments.moveDeposit(sender(), command);
      case "swap.limit":
        return this.setLimit(sender(), command);
      case "swaps.query":
        for (const code of participants) this.state(known(book.accounts.get(code)), command.skip);
        for (const currency of CURRENCIES) book.markets[currency].publishCurves(from);
        return undefined;
      case "curve.set":
      case "rate.fix": {
        const market = book.markets[RATE_INDEXES[command.curve].currency];
        const refusal = command.type === "curve.set" ? market.setQuotes(command) : market.fix(command);
        if (refusal === undefined) market.publishCurves(OPERATOR);
        return refusal;
      }
      default:
        return { message: "The clearing of swaps does not know this command" };
    }
  }

  private startTimetable(): void {
    if (this.hasTimetable) return;
    this.hasTimetable = true;
    const { open, close, payAt } = this.context.settings.swaps;
    this.daily(payAt, (currencies) => this.payments.pay(currencies));
    this.daily(open, () => this.novation.clearQueue());
    this.daily(close, (currencies) => {
      for (const currency of currencies) {
        this.book.markets[currency].noteQuotes(true);
        this.novation.dropUnconfirmed(currency);
        this.payments.add(currency, closeDay(this.book, currency));
      }
    });
  }

  /** With the currencies that have a business day. EUR goes first, because the margin in PLN covers both. */
  private daily(time: TimeOfDay, action: (currencies: Currency[]) => void): void {
    const { clock } = this.context;
    const day = clock.today + Number(clock.now >= clock.todayAt(time));
    clock.at(instantAt(day, time, clock.zone), () => {
      this.daily(time, action);
      const { markets } = this.book;
      action(CURRENCIES.toReversed().filter((currency) => markets[currency].conventions.calendar.isBusinessDay(day)));
    });
  }

  /** A member that defaults at the clearing house defaults here too. A client's member answers for its swaps. */
  private followDefault(participant: string): void {
    const account = this.book.accounts.get(participant);
    if (account?.member === account && account !== undefined) declareDefault(this.book, account, 0n);
    else if (account !== undefined) account.hasDefaulted = true;
  }

  private setLimit(member: Account, { client, limit, binding = false }: Decoded<"swap.limit">): Refusal | undefined {
    const account = member.accounts.find((one) => one.code === client && one !== member);
    if (account === undefined) return { field: "client", message: `${quote(client)} does not clear through you` };
    account.limit = limit === null ? undefined : { amount: limit, isBinding: binding };
    this.book.stateMargin(member, "query");
    return undefined;
  }

  private state(account: Account, skip = 0): void {
    const { book } = this;
    const own = book
      .sidesOf(account.member)
      .filter(([, holder]) => account.member === account || holder.account === account);
    const [shown, omitted] = listed(own.slice(skip));
    const swaps = shown.map(([swap, holder]) => {
      const value =
        swap.status === "cleared"
          ? formatMoney(moneyFrom(holder.sign * presentValue(swap.contract, book.markets[swap.currency].rates)))
          : undefined;
      return { account: holder.account.code, ...swap.describe(holder), value };
    });
    this.context.publish({ type: "swaps", participant: account.code, swaps, omitted });
    if (account.member === account) book.stateMargin(account, "query");
  }
}
