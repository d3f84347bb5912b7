import { Order, type Side } from "../../matching/index.ts";
import type { Decoded, Label } from "../protocol/commands.ts";
import type { EventOf } from "../protocol/events.ts";
import type { Rejection } from "../protocol/rejection.ts";
import type { Size } from "../reference/decimal.ts";
import type { Context, Verdict } from "./context.ts";
import type { Member } from "./member.ts";

export type OfferStatus = EventOf<"offer.status">["status"];
export type ExpiryReason = EventOf<"expired">["reason"];

/** Who sent an order or an offer, and how it is labelled. */
export interface Origin {
  readonly owner: Member;
  readonly ref: Label | undefined;
  readonly side: Side;
}

/** What a book does for the commands that address an offer by its ref. */
export interface Desk<Kind extends Offer = Offer> {
  /** The instrument that events name. */
  readonly subject: string;
  describe(offer: Kind): EventOf<"offer.status">;
  amend(offer: Kind, change: Decoded<"offer.amend">): Verdict;
  checkResume(offer: Kind): Rejection | undefined;
  resume(offer: Kind): void;
  /** Takes an offer out of the book, and tells its owner. */
  withdraw(offer: Kind, status: "suspended" | "cancelled"): void;
  /** Expires the book's offers at the end of the day. */
  close(offers: readonly Kind[]): void;
}

/** An offer, a side of a quote, or an order on its way through a book. Its `price` is in that book's own units. */
export class Offer extends Order<Member> implements Origin {
  readonly desk: Desk;
  ref: Label | undefined;
  status: OfferStatus = "active";

  constructor(desk: Desk, { owner, ref, side }: Origin, price: number, size: Size, show = 0) {
    super(owner, side, price, size, show);
    this.desk = desk;
    this.ref = ref;
  }

  get isLive(): boolean {
    return this.status === "active" || this.status === "suspended";
  }

  /** §24: a new price, a larger size or another shown part takes a new time. */
  keepsTimeAs(price: number, size: Size, show: Size): boolean {
    return price === this.price && size <= this.size && (show === this.show || (this.show === 0 && show >= size));
  }
}

/** Records where an offer stands, and tells its owner. */
export function announce({ emit }: Context, offer: Offer, status: OfferStatus): void {
  offer.status = status;
  if (!offer.isLive) offer.owner.forget(offer);
  emit(offer.desk.describe(offer));
}

export function announceFill(context: Context, offer: Offer): void {
  announce(context, offer, offer.size === 0 ? "filled" : offer.status);
}

export function expireRest(
  context: Context,
  origin: Origin,
  instrument: string,
  size: Size,
  reason: ExpiryReason,
): void {
  const { owner, ref, side } = origin;
  context.emit({
    type: "expired",
    time: context.clock.text,
    participant: owner.code,
    ref,
    instrument,
    side,
    size,
    reason,
  });
}

/** Ends an offer that is already out of its book. */
export function expireOffer(context: Context, offer: Offer, reason: ExpiryReason): void {
  expireRest(context, offer, offer.desk.subject, offer.size, reason);
  announce(context, offer, "expired");
}
