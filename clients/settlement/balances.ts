import type { EventOf } from "../../venue/protocol/events.ts";
import { CENTRAL_BANK } from "../../venue/protocol/services/facility.ts";
import { moneyOf } from "../../venue/protocol/wire.ts";
import { formatMoney, type Money, type Size, total } from "../../venue/reference/decimal.ts";
import { faceValueOf, type Instrument } from "../../venue/reference/instrument.ts";
import { AMPLE, type Participant } from "../../venue/reference/participant.ts";
import { listed, type ServiceContext } from "../sdk/service.ts";
import { type Account, accountOf, Ledger, partsOfAccount } from "./ledger.ts";

/** Keeps the ledger, and tells each holder of every change to it. */
export class Balances {
  ledger: Ledger;
  private readonly context: ServiceContext;
  /** What the central bank holds in overnight repos, by the borrower's account. It still earns for the borrower. */
  private readonly lent = new Map<Account, Money>();

  constructor(context: ServiceContext) {
    this.context = context;
    this.ledger = Ledger.open(context.participants, context.settings.conventions.currency);
  }

  /** Free and pledged, in whole securities. An ample holding is a stand-in, so only the change in it counts. */
  netHolding({ code, holdings }: Participant, instrument: Instrument): Size {
    const held = total(
      [false, true].map((isPledged) => this.ledger.balanceOf(accountOf(code, instrument.code, isPledged))),
    );
    const [face, lent] = [faceValueOf(instrument), this.lent.get(accountOf(code, instrument.code)) ?? 0n];
    return face * Number((held + lent - (holdings?.[instrument.code] === undefined ? AMPLE : 0n)) / BigInt(face * 100));
  }

  earningHolding(holder: Participant, instrument: Instrument): Size {
    return Math.max(0, this.netHolding(holder, instrument));
  }

  /** The securities of a repo that was not repaid are the central bank's. */
  forfeit({ participant, instrument = "", size = 0 }: EventOf<"facility.status">): void {
    this.lend(accountOf(participant, instrument), -BigInt(size) * 100n);
  }

  post(changes: ReadonlyMap<Account, Money>): void {
    const moves = [...changes].filter(([, change]) => change !== 0n);
    this.ledger = this.ledger.after(moves);
    for (const [account, change] of moves) {
      const balance = formatMoney(this.ledger.balanceOf(account));
      this.context.publish({ type: "balance", ...partsOfAccount(account), change: formatMoney(change), balance });
    }
  }

  /** Returns whether it was made. */
  transfer({ transfer, purpose, from, fromCollateral, to, toCollateral, asset, amount }: EventOf<"transfer">): boolean {
    const [source, target] = [accountOf(from, asset, fromCollateral), accountOf(to, asset, toCollateral)];
    const moved = moneyOf(amount);
    const done = moved >= 0n && moved <= this.ledger.balanceOf(source);
    this.context.publish({ type: "transfer.ended", transfer, from, to, done });
    if (done && source !== target)
      this.post(
        new Map([
          [source, -moved],
          [target, moved],
        ]),
      );
    if (done && purpose === "facility" && this.context.instrument(asset) !== undefined)
      this.lend(to === CENTRAL_BANK ? source : target, to === CENTRAL_BANK ? moved : -moved);
    return done;
  }

  state(participant: string, lots: EventOf<"holdings">["lots"]): void {
    const [balances, omitted] = listed(
      this.ledger.accounts.flatMap((account) => {
        const { participant: holder, asset, collateral } = partsOfAccount(account);
        return holder === participant
          ? { asset, collateral, balance: formatMoney(this.ledger.balanceOf(account)) }
          : [];
      }),
    );
    this.context.publish({ type: "holdings", participant, balances, omitted, lots });
  }

  private lend(account: Account, change: Money): void {
    this.lent.set(account, (this.lent.get(account) ?? 0n) + change);
  }
}
