import type { Label } from "../protocol/commands.ts";
import { PROTOCOL, reject, type Rejection } from "../protocol/rejection.ts";
import { quote } from "../reference/input-error.ts";
import type { Role } from "../reference/participant.ts";
import type { Offer } from "./offer.ts";

export const MAX_LIVE_OFFERS = 100_000;

/** A participant, and the one-sided offers that it has in any book. */
export class Member {
  readonly code: string;
  readonly role: Role;
  private readonly offersByRef = new Map<string, Offer>();

  constructor(code: string, role: Role) {
    this.code = code;
    this.role = role;
  }

  /** Active and suspended, oldest first. */
  get offers(): Offer[] {
    return [...this.offersByRef.values()];
  }

  offer(ref: Label): Offer | undefined {
    return this.offersByRef.get(String(ref));
  }

  checkRoomForOffer(): Rejection | undefined {
    if (this.offersByRef.size < MAX_LIVE_OFFERS) return undefined;
    return reject("not-permitted", PROTOCOL, `You have ${MAX_LIVE_OFFERS} live offers, the limit. Cancel some first`);
  }

  checkNewRef(ref: Label): Rejection | undefined {
    if (this.offer(ref) === undefined) return undefined;
    const message = `You already have a live offer ${quote(ref)}. Amend or cancel it, or choose another ref`;
    return reject("duplicate-ref", "§21e(1)", message);
  }

  keep(offer: Offer): void {
    this.offersByRef.set(String(offer.ref), offer);
  }

  forget(offer: Offer): void {
    const key = String(offer.ref);
    if (this.offersByRef.get(key) === offer) this.offersByRef.delete(key);
  }
}
