import type { Label } from "./command-parts.ts";
import type { EventOf, VenueEvent } from "./events.ts";
import type { Phase } from "./lifecycles.ts";

// The gateway folds events into these to make snapshots, and the client folds the same events to keep its mirror.

type Notice = EventOf<
  | "hours"
  | "holiday"
  | "controls"
  | "disruption"
  | "exceptional"
  | "publication"
  | "issue.status"
  | `instrument.${"listed" | "delisted" | "rate" | "ratio"}`
>;

export interface MarketState {
  readonly phases: Readonly<Record<EventOf<"phase">["market"], Phase>>;
  readonly books: readonly EventOf<"book">[];
  readonly midBooks: readonly EventOf<"mid.book">[];
  readonly repoBooks: readonly EventOf<"repo.book">[];
  readonly repoPrices: readonly EventOf<"repo.price">[];
  readonly halts: readonly EventOf<"halted">[];
  readonly fixings: readonly EventOf<"fixing">[];
  /** What the operator has announced, and still holds. */
  readonly notices: readonly Notice[];
  /** The last of each instrument in each book. */
  readonly lastTrades: readonly EventOf<"trade">[];
}

const KINDS = ["books", "midBooks", "repoBooks", "repoPrices", "halts", "fixings", "notices", "lastTrades"] as const;

/** What the market stream has said so far. Empty books are left out. */
export class MarketView {
  private phases: MarketState["phases"] = { cash: "closed", mid: "closed", repo: "closed" };
  private readonly books = new Map<string, EventOf<"book">>();
  private readonly midBooks = new Map<string, EventOf<"mid.book">>();
  private readonly repoBooks = new Map<string, EventOf<"repo.book">>();
  private readonly repoPrices = new Map<string, EventOf<"repo.price">>();
  private readonly halts = new Map<string, EventOf<"halted">>();
  private readonly fixings = new Map<string, EventOf<"fixing">>();
  private readonly notices = new Map<string, Notice>();
  private readonly lastTrades = new Map<string, EventOf<"trade">>();
  private codesByIsin = new Map<string | undefined, string>();

  /** @internal */
  static from(state: MarketState): MarketView {
    const view = new MarketView();
    view.restore(state);
    return view;
  }

  /** @internal Starts again from a snapshot. It does so in place, because a program may keep hold of the view. */
  restore(state: MarketState): void {
    this.phases = state.phases;
    for (const kind of KINDS) this[kind].clear();
    for (const kind of KINDS) for (const event of state[kind]) this.apply(event);
  }

  /** @internal Lets these instruments be asked for by their ISINs too. */
  nameInstruments(instruments: readonly { readonly code: string; readonly isin?: string | undefined }[]): void {
    this.codesByIsin = new Map(instruments.map(({ code, isin }) => [isin, code]));
  }

  phase(market: EventOf<"phase">["market"]): Phase {
    return this.phases[market];
  }

  /** The cash book's best levels, by the instrument's code or ISIN. */
  book(instrument: string, segment?: "institutional"): Pick<EventOf<"book">, "bids" | "asks"> {
    return this.books.get(bookKey(this.codeOf(instrument), segment)) ?? { bids: [], asks: [] };
  }

  isHalted(instrument: string, market: "cash" | "repo" = "cash"): boolean {
    return this.halts.size > 0 && this.halts.has(`${this.codeOf(instrument)} ${market}`);
  }

  lastTrade(instrument: string, book: EventOf<"trade">["book"] = "cash"): EventOf<"trade"> | undefined {
    return this.lastTrades.get(`${this.codeOf(instrument)} ${book}`);
  }

  /** Everything at once, as a `snapshot` gives it. */
  get state(): MarketState {
    return {
      phases: this.phases,
      books: [...this.books.values()],
      midBooks: [...this.midBooks.values()],
      repoBooks: [...this.repoBooks.values()],
      repoPrices: [...this.repoPrices.values()],
      halts: [...this.halts.values()],
      fixings: [...this.fixings.values()],
      notices: [...this.notices.values()],
      lastTrades: [...this.lastTrades.values()],
    };
  }

  /** @internal */
  apply(event: VenueEvent): void {
    switch (event.type) {
      case "phase":
        this.phases = { ...this.phases, [event.market]: event.phase };
        break;
      case "book":
        keepBook(this.books, bookKey(event.instrument, event.segment), event);
        break;
      case "mid.book":
        keepBook(this.midBooks, event.instrument, event);
        break;
      case "repo.book":
        keepBook(this.repoBooks, `${event.kind} ${event.instrument} ${event.start} ${event.end}`, event);
        break;
      case "repo.price":
        this.repoPrices.set(event.instrument, event);
        break;
      case "halted":
        this.halts.set(`${event.instrument} ${event.market}`, event);
        break;
      case "resumed":
        this.halts.delete(`${event.instrument} ${event.market}`);
        break;
      case "trade":
        this.lastTrades.set(`${event.instrument} ${event.book}`, event);
        break;
      case "trade.cancelled":
        for (const [key, { trade }] of this.lastTrades) if (trade === event.trade) this.lastTrades.delete(key);
        break;
      case "fixing":
        this.fixings.set(event.instrument, event);
        break;
      case "hours":
        this.notices.set(event.type, event);
        break;
      case "daily.list":
        this.notices.delete("hours");
        break;
      case "holiday":
        this.notices.set(event.date, event);
        break;
      case "instrument.listed":
        this.codesByIsin.set(event.isin, event.instrument);
        this.notices.set(`${event.type} ${event.instrument}`, event);
        break;
      case "controls":
      case "instrument.delisted":
      case "instrument.rate":
      case "instrument.ratio":
        this.notices.set(`${event.type} ${event.instrument}`, event);
        break;
      case "issue.status":
        if (event.status === "announced") this.notices.set(`issue ${event.issue}`, event);
        else this.notices.delete(`issue ${event.issue}`);
        break;
      case "publication":
        if (event.status === "normal") this.notices.delete(event.type);
        else this.notices.set(event.type, event);
        break;
      case "disruption":
      case "exceptional":
        if (event.active) this.notices.set(event.type, event);
        else this.notices.delete(event.type);
        break;
      default:
    }
  }

  /** @internal */
  codeOf(instrument: string): string {
    return this.codesByIsin.get(instrument) ?? instrument;
  }
}

function bookKey(instrument: string, segment: string | undefined): string {
  return segment === undefined ? instrument : `${instrument} ${segment}`;
}

function keepBook<Book extends { bids: unknown[]; asks: unknown[] }>(
  books: Map<string, Book>,
  key: string,
  book: Book,
): void {
  if (book.bids.length + book.asks.length === 0) books.delete(key);
  else books.set(key, book);
}

export interface OwnState {
  /** Active and suspended offers, and sides of quotes. */
  readonly offers: readonly EventOf<"offer.status">[];
  /** Requests from or to the participant that still wait. */
  readonly requests: readonly EventOf<"request">[];
}

interface QuoteKey {
  readonly book: string;
  readonly side: string;
}

/** What a participant's own stream has said so far. */
export class OwnView {
  private readonly offers = new Map<string | QuoteKey, EventOf<"offer.status">>();
  private readonly requests = new Map<number, EventOf<"request">>();
  /** By participant and instrument. A quote is replaced far too often to spell its key out each time. */
  private readonly quoteKeys = new Map<string, Map<string, QuoteKey[]>>();

  static from({ offers, requests }: OwnState): OwnView {
    const view = new OwnView();
    for (const event of [...offers, ...requests]) view.apply(event);
    return view;
  }

  get state(): OwnState {
    return { offers: [...this.offers.values()], requests: [...this.requests.values()] };
  }

  offer(participant: string, ref: Label): EventOf<"offer.status"> | undefined {
    return this.offers.get(offerKey(participant, ref));
  }

  /** Its live sides. */
  quote(participant: string, book: string, instrument: string): EventOf<"offer.status">[] {
    return ["buy", "sell"].flatMap((side) => this.offers.get(this.quoteKey(participant, book, instrument, side)) ?? []);
  }

  apply(event: VenueEvent): void {
    if (event.type === "request") this.requests.set(event.request, event);
    else if (event.type === "request.ended") this.requests.delete(event.request);
    else if (event.type === "offer.status") {
      const { participant, quote, book, instrument, side, ref = "", status } = event;
      const key = quote ? this.quoteKey(participant, book, instrument, side) : offerKey(participant, ref);
      if (status === "active" || status === "suspended") this.offers.set(key, event);
      else this.offers.delete(key);
    }
  }

  private quoteKey(participant: string, book: string, instrument: string, side: string): QuoteKey {
    let byInstrument = this.quoteKeys.get(participant);
    if (byInstrument === undefined) this.quoteKeys.set(participant, (byInstrument = new Map<string, QuoteKey[]>()));
    let keys = byInstrument.get(instrument);
    if (keys === undefined) byInstrument.set(instrument, (keys = []));
    let key = keys.find((one) => one.side === side && one.book === book);
    if (key === undefined) keys.push((key = { book, side }));
    return key;
  }
}

function offerKey(participant: string, ref: Label): string {
  return `${participant} offer ${ref}`;
}
