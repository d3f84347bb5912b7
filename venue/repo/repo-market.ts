import { opposite } from "../../matching/index.ts";
import type { Verdict } from "../core/context.ts";
import type { Floor } from "../core/floor.ts";
import type { Listing } from "../core/listing.ts";
import type { Member } from "../core/member.ts";
import type { RepoTerms } from "../core/trades.ts";
import type { Decoded } from "../protocol/commands.ts";
import { reject } from "../protocol/rejection.ts";
import { RepoDesk, RepoOffer } from "./repo-desk.ts";
import type { RepoPrices } from "./repo-prices.ts";
import { checkRepo } from "./repo-rules.ts";

/** The day's repo books, each made when it is first used. */
export class RepoMarket {
  private readonly floor: Floor;
  private readonly prices: RepoPrices;
  private readonly desks = new Map<string, RepoDesk>();
  private offerCount = 0;

  constructor(floor: Floor, prices: RepoPrices) {
    this.floor = floor;
    this.prices = prices;
  }

  offer(owner: Member, listing: Listing, command: Decoded<"repo.offer">): Verdict {
    const { ref, side, rate, size, named = false } = command;
    return (
      owner.checkRoomForOffer() ??
      owner.checkNewRef(ref) ??
      checkRepo(this.floor, listing, command) ??
      (() => {
        const desk = this.deskFor(listing, command);
        const offer = new RepoOffer(desk, { owner, ref, side }, rate, size);
        offer.id = ++this.offerCount;
        offer.isNamed = named;
        owner.keep(offer);
        desk.resume(offer);
      })
    );
  }

  order(owner: Member, listing: Listing, command: Decoded<"repo.order">): Verdict {
    const { ref, side, rate, size, offerId } = command;
    const named =
      offerId === undefined ? undefined : this.desks.get(keyOf(listing, command))?.find(opposite(side), offerId);
    return (
      (offerId !== undefined && named === undefined
        ? reject(
            "unknown-offer",
            "§26",
            `No offer ${offerId} to ${opposite(side)} is active in the book for these terms`,
          )
        : undefined) ??
      checkRepo(this.floor, listing, command) ??
      (() => this.deskFor(listing, command).order({ owner, ref, side }, rate, size, named))
    );
  }

  get all(): Iterable<RepoDesk> {
    return this.desks.values();
  }

  startDay(): void {
    this.desks.clear();
  }

  private deskFor(listing: Listing, terms: RepoTerms): RepoDesk {
    const key = keyOf(listing, terms);
    const desk = this.desks.get(key) ?? new RepoDesk(this.floor, this.prices, listing, terms);
    this.desks.set(key, desk);
    return desk;
  }
}

function keyOf({ code }: Listing, { kind, start, end }: RepoTerms): string {
  return `${kind} ${code} ${start} ${end}`;
}
