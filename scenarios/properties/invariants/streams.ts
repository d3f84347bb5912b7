import type { VenueEvent } from "../../../venue/protocol/events.ts";
import type { MarketEvent, PrivateEvent } from "../../../venue/protocol/frames.ts";
import { MarketView } from "../../../venue/protocol/views.ts";
import type { Market } from "../../../venue/reference/market.ts";
import { custodiansOf } from "../../../venue/reference/participant.ts";
import { RecentHistory } from "../../../venue/server/streams/histories.ts";
import { Streams } from "../../../venue/server/streams/streams.ts";
import type { Invariant, Watcher } from "../invariant.ts";
import { type Resting, RestingOffers } from "./resting.ts";

/** Fields that say whose business an event is. */
const PARTIES = [
  "participant",
  "buyer",
  "seller",
  "deliverer",
  "receiver",
  "from",
  "to",
  "late",
  "injured",
  "defaulter",
  "winner",
];
const NEVER_PUBLIC = [...PARTIES, "show", "ref", "orderId", "buyerRef", "sellerRef", "buyerOrderId", "sellerOrderId"];
/** How many market events a late subscriber has missed, and gets a snapshot of. */
const SNAPSHOT_EVERY = 97;

interface Listener {
  own?(frame: PrivateEvent, code: string): string | undefined;
  market?(frame: MarketEvent, streams: Streams): string | undefined;
  /** Before it is routed. */
  event?(event: VenueEvent): void;
}

/** Sends the events through the gateway's own streams, and listens as every participant and custodian. */
function overStreams({ participants }: Market, listener: Listener): Watcher {
  const custodians = custodiansOf(participants);
  const streams = new Streams(custodians, () => new RecentHistory(0));
  let fault: string | undefined;
  for (const code of listener.own ? [...participants.map((one) => one.code), ...new Set(custodians.values())] : []) {
    streams.of(code).listeners.add((frame) => (fault ??= listener.own?.(frame, code)));
  }
  streams.marketListeners.add((frame) => (fault ??= listener.market?.(frame, streams)));
  return ({ events }) => {
    for (const event of events) {
      listener.event?.(event);
      // Without its text, which would only be written out for nothing.
      const { type, time } = event;
      streams.route(
        event.type === "message"
          ? ({ type, time, participant: event.participant, custodian: event.custodian } as VenueEvent)
          : event,
      );
    }
    return fault;
  };
}

export const nothingLeaks: Invariant = {
  name: "nothing-leaks",
  watch({ market }) {
    const custodians = custodiansOf(market.participants);
    let isPreMarket = false;
    return overStreams(market, {
      market(frame) {
        const fields: Record<string, unknown> = frame;
        const leaked = NEVER_PUBLIC.find((key) => fields[key] !== undefined);
        if (frame.type === "phase" && frame.market === "cash") isPreMarket = frame.phase === "pre-market";
        if (frame.type === "book" && isPreMarket) return `The book of ${frame.instrument} was shown in the pre-market`;
        return leaked && `The market stream has ${leaked} in ${frame.type}`;
      },
      own(frame, code) {
        const fields: Record<string, unknown> = frame;
        const named = (typeof fields.participant === "string" ? ["participant", "member"] : PARTIES).flatMap(
          (key) => (fields[key] as string | undefined) ?? [],
        );
        const isOwn = named.length === 0 || named.some((party) => party === code || custodians.get(party) === code);
        if (!isOwn) return `${code} got ${named.join(" and ")}'s ${frame.type}`;
        if (frame.type === "request")
          return fields[frame.from === code ? "offer" : "ref"] === undefined
            ? undefined
            : `${code} got another's label in a request`;
        if (frame.type !== "trade") return undefined;
        const other = frame.buyer === code ? "seller" : "buyer";
        const leaked = Object.keys(frame).find((key) => key !== other && key.startsWith(other));
        return leaked && `${code} got ${leaked} in trade ${frame.trade}`;
      },
    });
  },
};

export const noGaps: Invariant = {
  name: "no-gaps",
  watch({ market }) {
    const last = new Map<string, number>();
    const follow = (what: string, number: number): string | undefined => {
      const expected = (last.get(what) ?? 0) + 1;
      last.set(what, number);
      return number === expected ? undefined : `${what} went from ${expected - 1} to ${number}`;
    };
    let fault: string | undefined;
    const watchStreams = overStreams(market, {
      own: ({ seq }, code) => follow(code, seq),
      market: ({ marketSeq }) => follow("The market stream", marketSeq),
      event(event) {
        if (event.type === "trade") fault ??= follow("The trades' numbers", event.trade);
        if (event.type === "request") fault ??= follow("The requests' numbers", event.request);
      },
    });
    return (entry) => watchStreams(entry) ?? fault;
  },
};

/** It also shows that hidden size is not published. */
export const mirrorEqualsBook: Invariant = {
  name: "mirror-equals-book",
  watch({ market }) {
    const resting = new RestingOffers(market);
    const touched = new Map<string, readonly [instrument: string, book: string]>();
    let mirror = new MarketView();
    const watchStreams = overStreams(market, {
      event(event) {
        resting.hear(event);
        if (event.type === "offer.status" && (event.book === "cash" || event.book === "institutional")) {
          touched.set(event.book + event.instrument, [event.instrument, event.book]);
        }
      },
      market(frame, streams) {
        if (frame.marketSeq % SNAPSHOT_EVERY === 0) mirror = MarketView.from(streams.snapshot(frame.time));
        else mirror.apply(frame);
        return undefined;
      },
    });
    return (entry) => {
      watchStreams(entry);
      if (mirror.phase("cash") === "pre-market") return undefined;
      for (const [instrument, book] of touched.values()) {
        const { bids, asks } = mirror.book(instrument, book === "cash" ? undefined : "institutional");
        for (const [side, levels] of [
          ["buy", bids],
          ["sell", asks],
        ] as const) {
          const seen = levels.map(({ price, size }) => `${size} at ${price}`).join(", ");
          const real = depthOf(resting.side(instrument, book, side))
            .slice(0, market.settings.cash.bookLevels)
            .join(", ");
          if (seen !== real) return `A client sees the ${side} side of ${instrument} as [${seen}], and it is [${real}]`;
        }
      }
      touched.clear();
      return undefined;
    };
  },
};

function depthOf(offers: readonly Resting[]): string[] {
  const sizes = new Map<string | undefined, number>();
  for (const { status, shown } of offers) sizes.set(status.price, (sizes.get(status.price) ?? 0) + shown);
  return [...sizes].map(([price = "", size]) => `${size} at ${price}`);
}
