import type { Command } from "../../../venue/protocol/commands.ts";
import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatSize } from "../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import type { Action } from "../../runner/in-memory-venue.ts";
import type { Choices } from "./choices.ts";
import { send, type Situation } from "./situation.ts";

/** A part of a move, which returns what it has brought about. */
export type Steps<Result = void> = Generator<Action, Result>;

export interface RepoBook {
  readonly kind: "classic" | "buy-sell-back";
  readonly instrument?: string;
  readonly basket?: string;
  readonly start: string;
  readonly end: string;
}

/** A market maker and someone else, who make plain trades for a longer move to work on. */
export class Parties {
  readonly maker: string;
  readonly taker: string;
  readonly security: Instrument;
  private readonly now: Situation;

  constructor(
    choices: Choices,
    now: Situation,
    security = choices.oneIn(4) ? choices.among(now.instruments) : undefined,
  ) {
    this.now = now;
    this.security = security ?? now.security(choices);
    this.maker = now.makerBesides(choices, now.someone(choices));
    this.taker = choices.oneIn(3) ? now.makerBesides(choices, this.maker) : now.someone(choices, "market-taker");
  }

  /** So many times a book's minimum. */
  size(book: "cash" | "mid" | "repo" | "negotiated", times = 1): string {
    return formatSize(times * sizesIn(this.now.settings, this.security.currency)[book]);
  }

  /** The maker sells in the cash book, so many ticks from the reference price. */
  offer(ticks: number, ref = this.now.newRef()): Action {
    const terms = { instrument: this.security.code, price: this.now.price(this.security, ticks) };
    return send(this.maker, { type: "offer", ref, side: "sell", size: this.size("cash", 2), ...terms });
  }

  /** The taker sends a command. Returns the request that it has become. */
  *ask(command: Command): Steps<EventOf<"request"> | undefined> {
    const [before] = this.now.recent("request");
    yield send(this.taker, command);
    const [request] = this.now.recent("request");
    return request === before ? undefined : request;
  }

  *confirm(request: EventOf<"request"> | undefined): Steps<EventOf<"trade"> | undefined> {
    if (request === undefined) return undefined;
    const [before] = this.now.recent("trade");
    yield send(request.to, { type: "answer", request: request.request, accept: true });
    const [trade] = this.now.recent("trade");
    return trade === before ? undefined : trade;
  }

  proposeCash(ticks: number): Steps<EventOf<"request"> | undefined> {
    const { code: instrument, liquid } = this.security;
    const terms = {
      instrument,
      price: this.now.price(this.security, ticks),
      size: this.size(liquid ? "negotiated" : "cash"),
    };
    return this.ask({ type: "deal", counterparty: this.maker, side: "buy", ...terms });
  }

  repoBook(choices: Choices, isBasket = false): RepoBook {
    const [basket] = isBasket ? Object.keys(this.now.settings.generalCollateral.baskets).reverse() : [];
    const startsIn = choices.pick(1, 0, 1, 2);
    return {
      kind: choices.pick("classic", "buy-sell-back"),
      ...(basket === undefined ? { instrument: this.security.code } : { basket }),
      start: this.now.date(startsIn),
      end: this.now.date(startsIn + choices.pick(1, 2)),
    };
  }

  /** The maker sells, in the repo book or in a deal. */
  *proposeRepo(book: RepoBook, isDeal: boolean): Steps<EventOf<"request"> | undefined> {
    const size = book.basket === undefined ? this.size("repo", 2) : formatSize(3 * sizesIn(this.now.settings).repo);
    const terms = { ...book, size, rate: 4 };
    if (isDeal) return yield* this.ask({ type: "deal", counterparty: this.maker, side: "buy", ...terms });
    yield send(this.maker, { type: "repo.offer", ref: this.now.newRef(), side: "sell", ...terms });
    return yield* this.ask({ type: "repo.order", side: "buy", ...terms });
  }
}
