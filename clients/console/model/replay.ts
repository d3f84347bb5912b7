import { MarketView, type OwnState } from "../../../venue/protocol/views.ts";
import { clamp, known } from "../../../venue/reference/guards.ts";
import { OPERATOR } from "../../../venue/reference/participant.ts";
import type { Instant } from "../../../venue/reference/time.ts";
import { MAX_JOURNAL_BYTES, type Moment, type ReplayReply, type ReplayRequest, type Span } from "./replay-messages.ts";
import type { Source } from "./source.ts";
import { VenueCache } from "./venue-cache.ts";

const STEP_MS = 200;

/** A journal, as the operator saw it at some moment. It is replayed in the browser, and goes to no server. */
export class Replay implements Source {
  readonly participant = OPERATOR;
  readonly role = "operator";
  readonly name: string;
  readonly span: Span;
  cache: VenueCache;
  books = new MarketView();
  own: OwnState = { offers: [], requests: [] };
  now: Instant = 0;
  /** Where it is going. */
  target: Instant;
  speed = 0;
  trouble: string | undefined;
  private readonly worker: Worker;
  private readonly timer = setInterval(() => this.play(), STEP_MS);
  private isSeeking = false;

  private constructor(name: string, worker: Worker, span: Span, first: Moment) {
    this.name = name;
    this.worker = worker;
    this.span = span;
    this.target = first.at;
    this.cache = new VenueCache(known(first.market));
    this.show(first);
  }

  /** @throws Error that says what is wrong with the file, and where. */
  static async open(file: File): Promise<Replay> {
    if (file.size > MAX_JOURNAL_BYTES) {
      throw new Error(
        `${file.name} is over ${MAX_JOURNAL_BYTES / 2 ** 20} MiB. Read it with tbsp-sim replay or report`,
      );
    }
    const worker = new Worker("replay-worker.js", { type: "module" });
    try {
      const span = await call<Span>(worker, { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
      return new Replay(file.name, worker, span, await call<Moment>(worker, { seek: span.from }));
    } catch (error) {
      worker.terminate();
      throw error;
    }
  }

  /** Only the latest target counts, so dragging the slider queues nothing. */
  seek(to: Instant): void {
    this.target = clamp(Math.round(to), this.span.from, this.span.to);
    if (this.isSeeking || this.target === this.now) return;
    this.isSeeking = true;
    call<Moment>(this.worker, { seek: this.target }).then(
      (moment) => {
        this.isSeeking = false;
        this.show(moment);
        this.seek(this.target);
      },
      (error: unknown) => (this.trouble = String(error)),
    );
  }

  close(): void {
    clearInterval(this.timer);
    this.worker.terminate();
  }

  private play(): void {
    if (this.target === this.span.to) this.speed = 0;
    if (this.speed > 0 && !this.isSeeking) this.seek(this.target + this.speed * STEP_MS);
  }

  private show({ at, market, books, own, events }: Moment): void {
    if (market !== undefined) this.cache = new VenueCache(market);
    [this.now, this.books, this.own] = [at, MarketView.from(books), own];
    for (const event of events) {
      this.cache.hearOwn(event);
      this.cache.hearMarket(event);
    }
  }
}

function call<Reply extends ReplayReply>(worker: Worker, request: ReplayRequest): Promise<Reply> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<ReplayReply>) =>
      "error" in data ? reject(new Error(data.error)) : resolve(data as Reply);
    worker.onerror = () => reject(new Error("The replay could not run. Is the venue that served this page still up?"));
    worker.postMessage(request, "bytes" in request ? [request.bytes.buffer] : []);
  });
}
