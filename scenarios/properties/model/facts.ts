import type { VenueEvent } from "../../../venue/protocol/events.ts";
import type { Size } from "../../../venue/reference/decimal.ts";
import type { Fact } from "./state.ts";

interface Level {
  readonly price: string;
  readonly size: Size;
}

export function tradeFact(book: string, code: string, price: string, size: Size, buyer = "", seller = ""): Fact {
  return { topic: `${book} trade in ${code}`, text: `{${Number(price)}, ${size}, ${buyer} from ${seller}}` };
}

export function expiryFact(participant: string, code: string, side: string, size: Size, reason: string): Fact {
  return { topic: `expiry of ${participant}'s ${side} of ${size} in ${code}`, text: `{${reason}}` };
}

export function bookName(code: string, book = "cash"): string {
  return `${book} book of ${code}`;
}

export function levelsText(bids: readonly Level[], asks: readonly Level[]): string {
  const list = (levels: readonly Level[]): string => levels.map(({ price, size }) => `${size} at ${price}`).join(", ");
  return `{bids [${list(bids)}], asks [${list(asks)}]}`;
}

export function phaseFact(market: string, phase: string): Fact {
  return { topic: `phase of the ${market} market`, text: `{${phase}}` };
}

export function haltFact(code: string, until = ""): Fact {
  return { topic: `halt of ${code}`, text: `{until ${until}}` };
}

export function resumptionFact(code: string, market: string, time: string): Fact {
  return { topic: `end of the ${market} halt of ${code}`, text: `{at ${time}}` };
}

export function requestFact(request: number, kind: string, from: string, to = ""): Fact {
  return { topic: `request ${request}`, text: `{${kind}, from ${from} to ${to}}` };
}

export function outcomeFact(request: number, outcome: string): Fact {
  return { topic: `end of request ${request}`, text: `{${outcome}}` };
}

export function cancellationFact(trade: number): Fact {
  return { topic: `cancellation of trade ${trade}`, text: "{bilateral}" };
}

export function dutyFact(participant: string, code: string, quoted: number, required: number, met: boolean): Fact {
  return {
    topic: `duty of ${participant} in ${code}`,
    text: `{${quoted} s of ${required}, ${met ? "met" : "missed"}}`,
  };
}

/** An event in the model's words, if it is of a kind that the model predicts. */
export function factOf(event: VenueEvent): Fact | undefined {
  switch (event.type) {
    case "trade": {
      const { book, instrument, rate, price, size, buyer, seller } = event;
      return book === "negotiated" ? undefined : tradeFact(book, instrument, rate ?? price, size, buyer, seller);
    }
    case "expired":
      return expiryFact(event.participant, event.instrument, event.side, event.size, event.reason);
    case "book":
      return { topic: bookName(event.instrument, event.segment), text: levelsText(event.bids, event.asks) };
    case "phase":
      return phaseFact(event.market, event.phase);
    case "halted":
      return event.cause === "breaker" ? haltFact(event.instrument, event.until) : undefined;
    case "resumed":
      return resumptionFact(event.instrument, event.market, event.time);
    case "request":
      return event.kind === "deal" ? undefined : requestFact(event.request, event.kind, event.from, event.to);
    case "request.ended":
      return outcomeFact(event.request, event.outcome);
    case "trade.cancelled":
      return event.kind === "bilateral" ? cancellationFact(event.trade) : undefined;
    case "duty":
      return dutyFact(event.participant, event.instrument, event.quotedSeconds, event.requiredSeconds, event.met);
    default:
      return undefined;
  }
}

/** The first topic on which the two differ, as a sentence. */
export function compare(predicted: readonly Fact[], given: readonly Fact[]): string | undefined {
  const isSame = (fact: Fact, index: number): boolean =>
    fact.topic === given[index]?.topic && fact.text === given[index].text;
  if (predicted.length === given.length && predicted.every(isSame)) return undefined;

  for (const topic of new Set([...predicted, ...given].map((fact) => fact.topic))) {
    const [ours, theirs] = [textsOn(topic, predicted), textsOn(topic, given)];
    if (ours === theirs) continue;
    return ours === ""
      ? `The rules give no ${topic}, but the venue gave ${theirs}.`
      : `The rules give ${topic} ${ours}, but the venue gave ${theirs || "none"}.`;
  }
  return undefined;
}

function textsOn(topic: string, facts: readonly Fact[]): string {
  const texts = facts.filter((fact) => fact.topic === topic).map(({ text }) => text);
  // The rules put expiries in no order.
  return (topic.startsWith("expiry") ? texts.sort() : texts).join(" then ");
}
