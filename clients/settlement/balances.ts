import type { EventOf } from "../../venue/protocol/events.ts";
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

  constructor(context: ServiceContext) {
    this.context = context;
    this.ledger = Ledger.open(context.participants, context.settings.conventions.currency);
  }

  /** Free and pledged, in whole securities. An ample holding is a stand-in, so only the change in it counts. */
  netHolding({ code, holdings }: Participant, instrument: Instrument): Size {
    const held = total(
      [false, true].map((isPledged) => this.ledger.balanceOf(accountOf(code, instrument.code, isPledged))),
    );
    const face = faceValueOf(instrument);
    return face * Number((held - (holdings?.[instrument.code] === undefined ? AMPLE : 0n)) / BigInt(face * 100));
  }

  earningHolding(holder: Participant, instrument: Instrument): Size {
    return Math.max(0, this.netHolding(holder, instrument));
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
  transfer({ transfer, from, fromCollateral, to, toCollateral, asset, amount }: EventOf<"transfer">): boolean {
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
}
