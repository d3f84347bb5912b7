import Denque from "denque";
import type { Command } from "../../venue/protocol/commands.ts";
import { known } from "../../venue/reference/guards.ts";
import { OPERATOR } from "../../venue/reference/participant.ts";
import { type Day, instantAt, SECOND_MS } from "../../venue/reference/time.ts";
import { bidInAuctions } from "./auction-bids.ts";
import { Curve } from "./curve.ts";
import { Information } from "./information.ts";
import { type GivenPrice, MarketContext, type MarketSetup } from "./market-context.ts";
import { MidFlow } from "./mid-flow.ts";
import { News } from "./news.ts";
import { RepoFlow } from "./repo-flow.ts";
import { answerRequests } from "./requests.ts";
import { Rivals } from "./rivals.ts";
import { CustomerFlow, InformedTaker } from "./takers.ts";
import type { VenueLink } from "./venue-link.ts";

export type Kind = "informed" | "uninformed" | "rival";

/** After a news release, the informed takers are first, and the rivals follow in this share of their usual time. */
const NEWS_REACTION = { informedMs: 20, rivals: 0.025 };

/** Everyone but the user, and the curve that they trade on. */
export class SimulatedMarket {
  readonly context: MarketContext;
  readonly curve: Curve;
  readonly rivals: Rivals;
  readonly customers: CustomerFlow;
  readonly mid: MidFlow;
  readonly repo: RepoFlow;
  /** Cuts the user's bot off, and returns what lets it back in. */
  cutOff: (() => () => void) | undefined;
  private readonly news: News;
  private readonly informed: readonly InformedTaker[];
  private readonly givenPrices: Denque<GivenPrice>;
  private days = 0;

  constructor(setup: MarketSetup, link: VenueLink) {
    const context = (this.context = new MarketContext(setup, link));
    const information = new Information(context);
    const takers = context.participantsIn("market-taker");
    const uninformed = takers.slice(0, Math.max(1, takers.length - Math.ceil(takers.length / 4)));
    this.curve = new Curve(context, information);
    this.news = new News(context);
    this.rivals = new Rivals(context, information, this.news);
    this.customers = new CustomerFlow(context, uninformed, this.curve, information);
    this.informed = (takers.length > 1 ? takers.slice(uninformed.length) : takers).map(
      (code) => new InformedTaker(context, code),
    );
    this.mid = new MidFlow(context, this.rivals);
    this.repo = new RepoFlow(context, this.rivals.codes, [...uninformed, ...context.participantsIn("institutional")]);
    this.givenPrices = new Denque([...(setup.prices ?? [])]);
    answerRequests(context, this.rivals);
    bidInAuctions(context, this.rivals.codes);
    link.listen({
      market: (event) => event.type === "instrument.listed" && this.admit(event.instrument),
      own: (code, event) => code === OPERATOR && event.type === "refused" && warnOfIncident(event.command, event),
    });
  }

  kindOf(participant: string): Kind {
    if (this.rivals.codes.includes(participant)) return "rival";
    return this.informed.some(({ code }) => code === participant) ? "informed" : "uninformed";
  }

  /** Moves to another day. Yields stay as they were. */
  roll(day: Day): void {
    this.context.today = day;
    for (const security of this.context.securities) security.startDay(day, this.curve.factors);
    this.rivals.roll();
  }

  /** Plans what is left of the day. Call after {@link roll}. */
  startDay(): void {
    const { context, givenPrices } = this;
    this.curve.startDay(++this.days === 1);
    while (
      (givenPrices.peekFront()?.at ?? Infinity) <
      instantAt(context.today, context.settings.cash.close, context.agenda.zone)
    ) {
      const { at, code, price } = known(givenPrices.shift());
      context.agenda.at(at, () => Object.assign(known(context.security(code)), { fair: price, isGiven: true }));
    }
    for (const traders of [this.rivals, this.customers, ...this.informed, this.mid, this.repo]) traders.startDay();
    this.news.startDay(this.days, (move) => this.release(move));
    for (const { day = this.days, at, shock, disconnectSeconds, send } of context.preset.incidents) {
      if (day !== this.days || instantAt(context.today, at, context.agenda.zone) < context.now) continue;
      context.agenda.at(instantAt(context.today, at, context.agenda.zone), () => {
        if (shock !== undefined) this.curve.shift(shock);
        if (send !== undefined) this.operate(send as Command);
        if (disconnectSeconds !== undefined && this.cutOff) context.after(disconnectSeconds * SECOND_MS, this.cutOff());
      });
    }
  }

  private release(move: number): void {
    this.curve.jump(move);
    for (const taker of this.informed) this.context.after(NEWS_REACTION.informedMs, () => taker.look());
    this.rivals.reviewSoon(NEWS_REACTION.rivals);
  }

  private admit(code: string): void {
    const security = known(this.context.security(code));
    security.join(this.context.today, this.curve.factors);
    this.rivals.prepare(security);
  }

  private operate(command: Command): void {
    this.context.link.send(OPERATOR, command, (rejection) => warnOfIncident(command.type, known(rejection)));
  }
}

/** A run without its incident tests less than its user thinks. */
function warnOfIncident(type: string, { time, message }: { time: string; message: string }): void {
  console.error(`warning: At ${time}, the preset's ${type} was rejected: ${message}`);
}
