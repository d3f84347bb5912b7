import Denque from "denque";
import type { Moment, Span } from "../../clients/console/model/replay-messages.ts";
import { Engine } from "../../venue/engine/engine.ts";
import { withMessages } from "../../venue/formats/messages/outbound.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { MarketView, OwnView } from "../../venue/protocol/views.ts";
import { publicView } from "../../venue/protocol/visibility.ts";
import { OPERATOR } from "../../venue/reference/participant.ts";
import { type Instant, instantAt } from "../../venue/reference/time.ts";
import { applyRecord } from "../../venue/server/journal/apply.ts";
import type { JournalParser, Opening } from "../../venue/server/journal/parser.ts";
import type { JournalRecord } from "../../venue/server/journal/records.ts";

/** After a long way, only so many of the latest events go to the page. */
const MAX_EVENTS = 60_000;
/** A book's updates are thinned to this, or they would crowd all else out. */
const BOOK_GAP_MS = 30_000;
const UNSHOWN = new Set<string>(["accepted", "rejected", "offer.status", "expired", "balance"]);

/** One pass through a journal, which can only go forward. */
class Pass {
  readonly engine: Engine;
  readonly books = new MarketView();
  readonly own = new OwnView();
  events = new Denque<VenueEvent>();
  applied = 0;
  private readonly bookKeptAt = new Map<string, Instant>();

  constructor(opening: Opening) {
    this.engine = new Engine(
      opening,
      withMessages(opening, (event) => this.hear(event)),
    );
  }

  keep(event: VenueEvent): void {
    this.events.push(event);
    if (this.events.length > MAX_EVENTS) this.events.shift();
  }

  private hear(event: VenueEvent): void {
    const view = publicView(event);
    if (view !== undefined) this.books.apply(view);
    this.own.apply(event);
    if (event.type === "book") {
      if (this.engine.now < (this.bookKeptAt.get(event.instrument) ?? 0) + BOOK_GAP_MS) return;
      this.bookKeptAt.set(event.instrument, this.engine.now);
    }
    if (!UNSHOWN.has(event.type)) this.keep(event);
  }
}

/** Gives the operator's view at any moment of a journal. To go back, it starts again. */
export class Playback {
  readonly span: Span;
  private readonly opening: Opening;
  private readonly records: JournalRecord[] = [];
  private pass: Pass | undefined;

  /** @throws InputError if the journal is damaged. */
  constructor(parser: JournalParser) {
    const { records } = this;
    const torn = parser.read((record) => records.push(record));
    const timeOf = (record: JournalRecord | undefined): Instant =>
      record ? Date.parse(record.at) : instantAt(parser.opening.date, 0, parser.opening.market.settings.timeZone);
    this.opening = parser.opening;
    this.span = {
      from: timeOf(records.find(({ type }) => type === "command")),
      to: timeOf(records.at(-1)),
      isCutShort: torn !== undefined,
    };
  }

  seek(at: Instant): Moment {
    const earlier = this.pass !== undefined && this.pass.engine.now <= at ? this.pass : undefined;
    const pass = (this.pass = earlier ?? new Pass(this.opening));
    const { engine, books, own } = pass;
    for (
      let next = this.records[pass.applied];
      next && Date.parse(next.at) <= at;
      next = this.records[++pass.applied]
    ) {
      applyRecord(engine, next);
    }
    engine.advanceTo(at);
    // Questions change nothing, and the operator may ask any.
    for (const type of ["instrument.query", "duty.query"] as const) engine.execute(OPERATOR, { type });
    for (const book of books.state.books) pass.keep({ ...book, time: engine.time });
    const events = pass.events.toArray();
    pass.events = new Denque();
    return { at, market: earlier ? undefined : this.opening.market, books: books.state, own: own.state, events };
  }
}
