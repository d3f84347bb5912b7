import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { Instruments } from "../../../venue/protocol/instruments.ts";
import { WHOLE } from "../../../venue/reference/decimal.ts";
import { groupOf } from "../../../venue/reference/groups.ts";
import { known } from "../../../venue/reference/guards.ts";
import { startingPriceOf } from "../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { localDay } from "../../../venue/reference/time.ts";
import type { Entry, Invariant, Watcher } from "../invariant.ts";
import { isRate } from "../model/quoting.ts";
import { priceOf, type Resting, RestingOffers } from "./resting.ts";

/** Judges each event before `resting` hears it. */
function eachEvent(
  resting: RestingOffers | undefined,
  oracle: (event: VenueEvent, entry: Entry) => string | undefined,
): Watcher {
  return (entry) => {
    for (const event of entry.events) {
      const fault = oracle(event, entry);
      if (fault !== undefined) return fault;
      resting?.hear(event, entry.command);
    }
    return undefined;
  };
}

function describe({ status }: Resting): string {
  return `${status.participant}'s ${status.side} at ${status.price ?? ""}`;
}

function isInCashBook(event: VenueEvent): event is EventOf<"trade"> {
  return event.type === "trade" && (event.book === "cash" || event.book === "institutional");
}

/** Not the institutional book, where exclusions keep some apart. */
export const neverCrossed: Invariant = {
  name: "never-crossed",
  watch({ market }) {
    const resting = new RestingOffers(market);
    let isOpen = false;
    return ({ events }) => {
      const touched = new Set<string>();
      for (const event of events) {
        resting.hear(event);
        if (event.type === "phase" && event.market === "cash") isOpen = event.phase === "open";
        if (event.type === "offer.status" && event.book === "cash") touched.add(event.instrument);
      }
      for (const instrument of isOpen ? touched : []) {
        const [[bid], [ask]] = [resting.side(instrument, "cash", "buy"), resting.side(instrument, "cash", "sell")];
        if (bid && ask && bid.rank >= -ask.rank) return `In ${instrument}, ${describe(bid)} crosses ${describe(ask)}`;
      }
      return undefined;
    };
  },
};

export const priceTimePriority: Invariant = {
  name: "price-time-priority",
  watch({ market }) {
    const resting = new RestingOffers(market);
    return eachEvent(resting, (trade, { command, input }) => {
      if (!isInCashBook(trade)) return undefined;
      const maker = resting.makerOf(trade);
      if (maker === undefined) return `Trade ${trade.trade} was made against no resting offer`;
      if (maker.status.price !== trade.price)
        return `Trade ${trade.trade} is at ${trade.price}, against ${describe(maker)}`;
      // An odd lot goes to the offer that was asked, and a buy-in and the institutional segment pass over some.
      if (command?.type === "answer" || input?.type === "publish" || trade.book !== "cash") return undefined;
      // A new quote has already taken its own old sides out.
      const taker = trade.aggressor === "buy" ? trade.buyer : trade.seller;
      const first = resting
        .side(trade.instrument, "cash", maker.status.side)
        .find(({ status }) => command?.type !== "quote" || status.participant !== taker || !status.quote);
      return first === maker
        ? undefined
        : `Trade ${trade.trade} took ${describe(maker)}, but ${describe(known(first))} was ahead of it`;
    });
  },
};

export const sizeConserved: Invariant = {
  name: "size-conserved",
  watch({ market }) {
    const resting = new RestingOffers(market);
    let fill: { readonly maker: Resting; readonly left: number } | undefined;
    const watchMakers = eachEvent(resting, (event, { command }) => {
      if (event.type === "offer.status" && fill !== undefined && resting.find(event) === fill.maker) {
        const { maker, left } = fill;
        fill = undefined;
        if (event.size !== left) return `${describe(maker)} should have ${left} left, and has ${event.size}`;
      }
      if (!isInCashBook(event)) return undefined;
      const maker = resting.makerOf(event);
      fill = maker && { maker, left: maker.status.size - event.size };
      const isWithin =
        event.size > 0 &&
        (maker === undefined || event.size <= (command?.type === "answer" ? maker.status.size : maker.shown));
      return isWithin
        ? undefined
        : `Trade ${event.trade} is for ${event.size}, and the offer showed ${maker?.shown ?? 0}`;
    });
    return (entry) => watchMakers(entry) ?? checkIncoming(entry);
  },
};

/** What comes in trades, expires or rests, unless it waits as a request. */
function checkIncoming({ command, events }: Entry): string | undefined {
  const [answer] = events;
  const type = command?.type;
  if (answer?.type !== "accepted" || command === undefined || !("size" in command)) return undefined;
  if (type !== "order" && type !== "offer" && type !== "mid.order" && type !== "mid.offer") return undefined;
  const isIts = (participant?: string, orderId?: number): boolean =>
    participant === answer.participant && orderId === answer.orderId;
  let [gone, rests] = [0, 0];
  for (const event of events) {
    if (event.type === "request") return undefined;
    if (event.type === "trade" && (isIts(event.buyer, event.buyerOrderId) || isIts(event.seller, event.sellerOrderId)))
      gone += event.size;
    if (event.type === "expired" && isIts(event.participant, event.orderId)) gone += event.size;
    if (event.type === "offer.status" && isIts(event.participant, event.orderId))
      rests = event.status === "active" ? event.size : 0;
  }
  return gone + rests === command.size
    ? undefined
    : `Of ${command.size} sent, ${gone} traded or expired, and ${rests} rests`;
}

export const noTradeWhenStopped: Invariant = {
  name: "no-trade-when-stopped",
  watch() {
    const phases = new Map<string, string>();
    const halted = new Set<string>();
    return eachEvent(undefined, (event) => {
      if (event.type === "phase") phases.set(event.market, event.phase);
      if (event.type === "halted") halted.add(`${event.instrument} ${event.market}`);
      if (event.type === "resumed") halted.delete(`${event.instrument} ${event.market}`);
      if (event.type !== "trade") return undefined;
      const stop = event.end === undefined ? "cash" : "repo";
      const phase = phases.get(event.book === "mid" ? "mid" : stop) ?? "closed";
      if (halted.has(`${event.instrument} ${stop}`))
        return `Trade ${event.trade} was made while ${event.instrument} was halted`;
      return phase === "open" || phase === "preliminary"
        ? undefined
        : `Trade ${event.trade} was made in the ${phase} phase`;
    });
  },
};

/** §21a and §21b, as they stood when the command came. */
export const controlsKept: Invariant = {
  name: "controls-kept",
  watch({ market: { instruments, settings } }) {
    const listed = new Instruments(instruments);
    const references = new Map<string, number>();
    const overrides = new Map<string, { collar?: number; largest?: number }>();
    const check = (
      { instrument: code, price: text, size, participant }: EventOf<"offer.status">,
      now: number,
    ): string | undefined => {
      const instrument = known(listed.get(code));
      const standard = {
        collar: settings.groups[groupOf(instrument, localDay(now, settings.timeZone), settings)].collar,
        largest: sizesIn(settings, instrument.currency).largest,
      };
      const { collar = standard.collar, largest = standard.largest } = overrides.get(code) ?? {};
      const [price, reference] = [priceOf(text), references.get(code) ?? startingPriceOf(instrument)];
      const offer = `${participant}'s offer of ${size} ${code} at ${text ?? ""}`;
      if (Math.abs(price - reference) * WHOLE > collar * (isRate(instrument) ? WHOLE : reference))
        return `${offer} is beyond the collar`;
      if (price % settings.cash.tick !== 0) return `${offer} is between two ticks`;
      return size > largest ? `${offer} is above the largest size` : undefined;
    };
    return (entry) => {
      const { command, events, now } = entry;
      const fault = offersEnteredBy(entry)
        .map((offer) => check(offer, now))
        .find(Boolean);
      if (fault !== undefined) return fault;
      for (const event of events) {
        listed.apply(event);
        if (isInCashBook(event)) references.set(event.instrument, priceOf(event.price));
        if (event.type !== "controls" || command?.type !== "controls.set") continue;
        const before = overrides.get(event.instrument);
        references.set(event.instrument, priceOf(event.referencePrice));
        overrides.set(event.instrument, {
          collar: command.collar ?? before?.collar,
          largest: command.largest ?? before?.largest,
        });
      }
      return undefined;
    };
  },
};

/** The cash and mid-price offers that a command has just put in the book. */
function offersEnteredBy({ command, events }: Entry): EventOf<"offer.status">[] {
  const [answer] = events;
  if (answer?.type !== "accepted" || command === undefined) return [];
  const isEntered = (offer: EventOf<"offer.status">): boolean => {
    if (command.type === "offer.amend" || command.type === "offer.resume")
      return String(offer.ref) === String(command.offer);
    return command.type === "quote.resume" ? offer.quote === true : offer.orderId === answer.orderId;
  };
  return events
    .filter((event) => event.type === "offer.status")
    .filter(
      (one) =>
        one.status === "active" && one.book !== "repo" && one.participant === answer.participant && isEntered(one),
    );
}
