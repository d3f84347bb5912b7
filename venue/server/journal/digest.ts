import type { EventOf, VenueEvent } from "../../protocol/events.ts";
import { instantOf } from "../../reference/time.ts";

const OFFSET_BASIS = 0x811c9dc5 | 0;
const PRIME = 0x01000193;
const DOUBLE = new DataView(new ArrayBuffer(8));

/** Folds events into 32 bits, without making their text. It is there to notice a change, not to withstand a forger. */
export class EventDigest {
  private digest = OFFSET_BASIS;

  /** Nearly all events are of the first three types, so of those it takes only what the rules decided. */
  add(event: VenueEvent): void {
    const digest = withNumber(this.digest, instantOf(event.time));
    switch (event.type) {
      case "accepted":
        this.digest = withNumber(digest, event.orderId ?? 0);
        return;
      case "offer.status":
        this.digest = withOffer(digest, event);
        return;
      case "book":
        this.digest = withLevels(withLevels(digest, event.bids), event.asks);
        return;
      default:
        this.digest = withValue(digest, event);
    }
  }

  /** Of the events since the last call. */
  take(): number {
    const { digest } = this;
    this.digest = OFFSET_BASIS;
    return digest >>> 0;
  }
}

/** FNV-1a on words, with a shift to carry the high bits down. It is one-to-one, so no single changed word is missed. */
function withWord(digest: number, word: number): number {
  const product = Math.imul(digest ^ word, PRIME);
  return product ^ (product >>> 15);
}

function withNumber(digest: number, value: number): number {
  // Adding zero turns -0 into 0, as JSON does.
  DOUBLE.setFloat64(0, value + 0, true);
  return withWord(withWord(digest, DOUBLE.getInt32(0, true)), DOUBLE.getInt32(4, true));
}

function withText(digest: number, text: string): number {
  let result = withWord(digest, text.length);
  for (let index = 0; index < text.length; index++) result = withWord(result, text.charCodeAt(index));
  return result;
}

function withOffer(digest: number, { orderId, size, show, status, price, rate }: EventOf<"offer.status">): number {
  const sized = withNumber(withNumber(withNumber(digest, orderId), size), show ?? 0);
  return withText(withText(sized, status), price ?? rate ?? "");
}

function withLevels(digest: number, levels: EventOf<"book">["bids"]): number {
  let result = withWord(digest, levels.length);
  for (const { price, size } of levels) result = withNumber(withText(result, price), size);
  return result;
}

function withValue(digest: number, value: unknown): number {
  if (typeof value === "string") return withText(digest, value);
  if (typeof value === "number") return withNumber(digest, value);
  if (typeof value !== "object" || value === null)
    return value === undefined ? digest : withWord(digest, value === true ? 1 : 2);
  let result = digest;
  for (const field of Object.values(value)) result = withValue(result, field);
  return withWord(result, 3);
}
