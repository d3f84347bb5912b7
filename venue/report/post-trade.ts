import type { EventOf, VenueEvent } from "../protocol/events.ts";
import { moneyOf } from "../protocol/wire.ts";
import { formatMoney, type Money, total } from "../reference/decimal.ts";
import type { Market } from "../reference/market.ts";
import { currenciesOf } from "../reference/settings.ts";
import { type Day, formatDay } from "../reference/time.ts";
import type { Row } from "./table.ts";
import { dateOf } from "./trade-register.ts";

const MOVEMENTS = ["collateral", "opening", "in", "out", "closing"];
const MARGIN_PARTS = ["scan", "repoRate", "markToMarket", "liquidity"] as const;

export const POST_TRADE_COLUMNS = {
  holdings: ["date", "participant", "instrument", ...MOVEMENTS],
  cash: ["date", "participant", "currency", ...MOVEMENTS],
  margin: ["time", "participant", "cause", "status", ...MARGIN_PARTS, "required", "limit", "contribution", "fund"],
  payments: ["time", "purpose", "from", "to", "asset", "amount", "trade", "instrument", "done"],
  instructions: [
    ...["instruction", "trade", "leg", "instrument", "size", "amount", "currency", "settles", "deliverer", "receiver"],
    ...["place", "account", "reverses", "status", "since", "net"],
  ],
};

type Write = (table: keyof typeof POST_TRADE_COLUMNS, row: Row) => void;

/** One account's day. */
interface Line extends Pick<EventOf<"balance">, "participant" | "asset"> {
  readonly date: string;
  readonly collateral: boolean;
  readonly opening: Money;
  in: Money;
  out: Money;
}

/** The statements that a back office reconciles against. */
export class PostTradeStatements {
  private readonly write: Write;
  private readonly lines = new Map<string, Line>();
  private readonly instructions = new Map<string, Row>();
  private readonly transfers = new Map<number, Row>();

  /** What the market file lists has a line for the first day, whether or not it moves. */
  private readonly currencies: readonly string[];

  constructor({ participants, settings }: Market, firstDay: Day, write: Write) {
    this.currencies = currenciesOf(settings);

    this.write = write;
    for (const { code, holdings = {}, collateral = {} } of participants) {
      for (const assets of [holdings, collateral]) {
        for (const [asset, opening] of Object.entries(assets)) {
          this.lineFor({
            date: formatDay(firstDay),
            participant: code,
            asset,
            collateral: assets === collateral,
            opening,
          });
        }
      }
    }
  }

  apply(event: VenueEvent): void {
    switch (event.type) {
      case "balance": {
        const { participant, asset, collateral = false } = event;
        const change = moneyOf(event.change);
        const opening = moneyOf(event.balance) - change;
        const line = this.lineFor({ date: dateOf(event), participant, asset, collateral, opening });
        if (change > 0n) line.in += change;
        else line.out -= change;
        return;
      }
      case "margin": {
        const parts = MARGIN_PARTS.map((part) => [
          part,
          formatMoney(total(event.accounts.map((one) => moneyOf(one[part])))),
        ]);
        return this.write("margin", { ...event, ...(Object.fromEntries(parts) as Row) });
      }
      case "income":
        return this.write("payments", {
          ...event,
          purpose: event.kind,
          to: event.participant,
          asset: event.currency,
          done: true,
        });
      case "tax":
        if (event.bearer === "state") return;
        return this.write("payments", {
          ...event,
          purpose: "tax",
          from: event.participant,
          asset: event.currency,
          done: event.unpaid === undefined,
        });
      case "earmarked":
        return this.update(event, { amount: event.amount });
      case "transfer":
        this.transfers.set(event.transfer, event);
        return;
      case "transfer.ended":
        this.write("payments", { ...this.transfers.get(event.transfer), ...event });
        this.transfers.delete(event.transfer);
        return;
      case "instruction":
        this.instructions.set(event.instruction, { ...event, status: "sent", since: event.time });
        return;
      case "instruction.moved":
        return this.update(event, { settles: event.settles });
      case "instruction.status":
        return this.update(event, { status: event.status, since: event.time });
      case "settlement.failed":
        return this.update(event, { status: "failing", since: event.time });
      case "settled":
      case "settlement.reversed":
        return this.update(event, {
          status: "settled",
          since: event.time,
          net: "net" in event ? event.net : undefined,
        });
      default:
    }
  }

  finish(): void {
    for (const row of this.instructions.values()) this.write("instructions", row);
    for (const line of this.lines.values()) {
      const { asset, opening } = line;
      const amounts = { opening, in: line.in, out: line.out, closing: opening + line.in - line.out };
      const written = Object.fromEntries(Object.entries(amounts).map(([key, amount]) => [key, formatMoney(amount)]));
      const row = { ...line, ...written, currency: asset, instrument: asset };
      this.write(this.currencies.includes(asset) ? "cash" : "holdings", row);
    }
  }

  private update({ instruction }: { instruction: string }, changes: Row): void {
    const row = this.instructions.get(instruction);
    if (row !== undefined) this.instructions.set(instruction, { ...row, ...changes });
  }

  private lineFor(fresh: Omit<Line, "in" | "out">): Line {
    const key = [fresh.date, fresh.participant, fresh.asset, fresh.collateral].join();
    const line = this.lines.get(key) ?? { ...fresh, in: 0n, out: 0n };
    this.lines.set(key, line);
    return line;
  }
}
