import type { EventOf, Untimed, VenueEvent } from "../../venue/protocol/events.ts";
import { amended, awaitsAllocation, type ClearingTerms, instructionsFor } from "../../venue/protocol/instructions.ts";
import type { Market } from "../../venue/reference/market.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import { known } from "../../venue/reference/schema.ts";
import type { Settings } from "../../venue/reference/settings.ts";
import { type Day, formatDay, type Instant, instantAt, MINUTE_MS, warsawDay } from "../../venue/reference/time.ts";
import type { Client } from "../sdk/client.ts";
import { type Connection, type Service, serviceClient } from "../sdk/service.ts";

interface Sent {
  readonly instruction: EventOf<"instruction">;
  status: "open" | "settled" | "undone";
}

/** What the clearing house knows of one trade. */
interface File {
  readonly day: Day;
  /** Undefined once it is cancelled. */
  terms: ClearingTerms | undefined;
  readonly sent: Map<string, Sent>;
}

export function clearingClient(connection: Connection): Client {
  return serviceClient(CLEARING_HOUSE, connection, (market) => new ClearingHouse(market));
}

/**
 * KDPW_CCP: accepts each trade, holds it while the venue may cancel it, then instructs the depository. If the trade is
 * cancelled or corrected after that, it withdraws those instructions, or reverses any that have settled.
 */
export class ClearingHouse implements Service {
  private readonly settings: Settings;
  private readonly files = new Map<number, File>();
  // Trades enter these two in time order, so the first of each is the next that is due.
  private readonly unaccepted = new Map<File, Instant>();
  private readonly held = new Map<File, Instant>();
  /** Those whose instructions may no longer match their terms. */
  private readonly changed = new Set<File>();

  constructor({ settings }: Market) {
    this.settings = settings;
  }

  get nextDue(): Instant {
    return Math.min(...[this.unaccepted, this.held].map((queue) => queue.values().next().value ?? Infinity));
  }

  apply(event: VenueEvent): void {
    if (event.type === "trade") return this.open(event);
    for (const trade of tradesOf(event)) {
      const file = this.files.get(trade);
      if (file === undefined) continue;
      this.note(file, event);
      if (this.changed.has(file) && this.owedFor(file, 0).length === 0) this.changed.delete(file);
    }
  }

  decide(now: Instant): Untimed[] {
    const accepted = dueBy(now, this.unaccepted).map(({ terms }): Untimed => {
      const { trade, buyer, seller } = known(terms);
      return { type: "cleared", trade, novated: isNovated(known(terms)), buyer: known(buyer), seller: known(seller) };
    });
    return [
      ...accepted,
      ...[...new Set([...this.changed, ...dueBy(now, this.held)])].flatMap((file) => this.owedFor(file, now)),
    ];
  }

  private open(trade: EventOf<"trade">): void {
    const madeAt = Date.parse(trade.time);
    const file: File = { day: warsawDay(madeAt), terms: trade, sent: new Map() };
    this.forgetBefore(file.day - this.settings.cancellation.overrideDays);
    this.files.set(trade.trade, file);
    if (!awaitsAllocation(trade)) this.receive(file, madeAt);
  }

  private receive(file: File, at: Instant): void {
    this.unaccepted.set(file, Math.max(at, instantAt(file.day, this.settings.clearing.open)));
  }

  private note(file: File, event: VenueEvent): void {
    const mark = (id: string | undefined, status: Sent["status"]): void => {
      const sent = file.sent.get(id ?? "");
      if (sent !== undefined) sent.status = status;
    };
    switch (event.type) {
      case "allocated":
        file.terms &&= amended(file.terms, event);
        return this.receive(file, Date.parse(event.time));
      case "cleared":
        if (this.unaccepted.delete(file))
          this.held.set(file, Date.parse(event.time) + this.settings.clearing.holdMinutes * MINUTE_MS);
        return;
      case "trade.cancelled":
      case "trade.corrected":
        file.terms &&= event.type === "trade.corrected" ? amended(file.terms, event) : undefined;
        if (file.terms === undefined) for (const queue of [this.unaccepted, this.held]) queue.delete(file);
        if (file.sent.size > 0) this.changed.add(file);
        return;
      case "instruction":
        this.held.delete(file);
        mark(event.reverses, "undone");
        if (event.reverses === undefined) file.sent.set(event.instruction, { instruction: event, status: "open" });
        // The trade may have changed while this was on its way.
        if (file.terms?.revision !== undefined || file.terms === undefined) this.changed.add(file);
        return;
      case "instruction.withdrawn":
        return mark(event.instruction, "undone");
      case "settled":
        // Its withdrawal may have come too late.
        if (file.sent.get(event.instruction)?.status === "undone") this.changed.add(file);
        return mark(event.instruction, "settled");
      default:
    }
  }

  /** What would bring the depository's instructions into line with the trade as it now stands. */
  private owedFor({ terms, sent }: File, now: Instant): Untimed[] {
    const wanted = terms === undefined ? [] : instructionsFor(terms, isNovated(terms) ? CLEARING_HOUSE : undefined);
    const stale = [...sent].filter(
      ([id, { status }]) => status !== "undone" && wanted.every(({ instruction }) => instruction !== id),
    );
    return [...stale.map(([, one]) => undo(one, now)), ...wanted.filter(({ instruction }) => !sent.has(instruction))];
  }

  /** The venue changes no trade after this, and the depository needs nothing more of one that is instructed. */
  private forgetBefore(day: Day): void {
    for (const [trade, file] of this.files) {
      if (file.day >= day) return;
      if (!this.unaccepted.has(file) && !this.held.has(file) && !this.changed.has(file)) this.files.delete(trade);
    }
  }
}

/** Annex I §3(5). */
function isNovated({ book }: ClearingTerms): boolean {
  return book !== "negotiated";
}

function tradesOf(event: VenueEvent): readonly number[] {
  if ("trades" in event && Array.isArray(event.trades)) return event.trades;
  return "trade" in event && event.trade !== undefined ? [event.trade] : [];
}

function dueBy(now: Instant, queue: ReadonlyMap<File, Instant>): File[] {
  const due = [];
  for (const [file, at] of queue) {
    if (at > now) break;
    due.push(file);
  }
  return due;
}

function undo({ instruction: original, status }: Sent, now: Instant): Untimed {
  const { instruction, trades, leg, instrument, size, amount, currency, deliverer, receiver } = original;
  if (status === "open") return { type: "instruction.withdrawn", instruction, trades, deliverer, receiver };
  return {
    type: "instruction",
    ...{ instruction: `${instruction}-reversal`, trades, leg, instrument, size, amount, currency },
    ...{ settles: formatDay(warsawDay(now)), deliverer: receiver, receiver: deliverer, reverses: instruction },
  };
}
