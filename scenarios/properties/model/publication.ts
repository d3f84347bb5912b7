import { formatPrice, type Price, type Size } from "../../../venue/reference/decimal.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { formatDay } from "../../../venue/reference/time.ts";
import { bookName, CASH_BOOKS, levelsOf } from "./cash.ts";
import { byTurn } from "./offers.ts";
import { repoQueueOf } from "./repo.ts";
import { isSecurity, type State } from "./state.ts";
import type { Listing, Offer, RepoTerms, Security, Side } from "./types.ts";

const SIDES: readonly Side[] = ["buy", "sell"];

/** Whether a book shows something else than it last did. */
function isNew(state: State, name: string, sides: unknown[][]): boolean {
  const [last, text] = [
    state.published.get(name) ?? "",
    sides.some(({ length }) => length > 0) ? JSON.stringify(sides) : "",
  ];
  state.published.set(name, text);
  return text !== last;
}

function shown({ settings }: State, levels: readonly { price: Price; size: Size }[]): { price: string; size: Size }[] {
  return levels.slice(0, settings.cash.bookLevels).map(({ price, size }) => ({ price: formatPrice(price), size }));
}

/** §31: a book is published when its best levels have changed, or it has traded. Nothing shows in the pre-market. */
export function publishCash(state: State, security: Security): void {
  if (state.phases.cash === "pre-market") return;
  for (const book of CASH_BOOKS) {
    const name = bookName(security, book);
    const [bids = [], asks = []] = SIDES.map((side) => shown(state, levelsOf(security, book, side)));
    const isDue = state.unpublished.delete(name);
    const segment = book === "cash" ? undefined : book;
    if (isNew(state, name, [bids, asks]) || isDue)
      state.expect({ type: "book", instrument: security.code, segment, bids, asks });
  }
}

/** Annex M II: only offers in a liquid security that are below the large-in-scale size are published. */
function publishMid(state: State, security: Security): void {
  const { liquid, currency } = security.instrument;
  if (!liquid) return;
  const { largeInScale } = sizesIn(state.settings, currency);
  const offers = security.offers.filter((one) => one.book === "mid" && one.isActive && one.size < largeInScale);
  const [bids = [], asks = []] = SIDES.map((side) =>
    shown(state, offers.filter((one) => one.side === side).sort(byTurn)),
  );
  if (isNew(state, bookName(security, "mid"), [bids, asks]))
    state.expect({ type: "mid.book", instrument: security.code, bids, asks });
}

/** Annex R §8. */
function publishRepo(state: State, listing: Listing, repo: RepoTerms): void {
  const [bids = [], asks = []] = SIDES.map((side) =>
    repoQueueOf(listing, repo, side)
      .slice(0, state.settings.cash.bookLevels)
      .map(({ offerId = 0, price, size, isNamed, owner }) => {
        return { offerId, rate: formatPrice(price), size, participant: isNamed ? owner.code : undefined };
      }),
  );
  const [{ kind }, start, end] = [repo, formatDay(repo.start), formatDay(repo.end)];
  if (isNew(state, `${kind} ${listing.code} ${start} ${end}`, [bids, asks]))
    state.expect({ type: "repo.book", kind, instrument: listing.code, start, end, bids, asks });
}

/** Tells each owner how its changed offers stand, and publishes the mid-price and repo books that they are in. */
export function publishOffers(state: State): void {
  for (const offer of state.changed) {
    const { listing, book, repo } = offer;
    tellOwner(state, offer);
    if (repo !== undefined) publishRepo(state, listing, repo);
    else if (book === "mid" && isSecurity(listing)) publishMid(state, listing);
  }
  state.changed.clear();
}

function tellOwner(state: State, offer: Offer): void {
  const { owner, ticket, listing, book, side, price, size, repo, ended } = offer;
  if (book === "negotiated") return;
  state.expect({
    type: "offer.status",
    participant: owner.code,
    ref: ticket.ref,
    orderId: ticket.orderId,
    decidedBy: ticket.decidedBy,
    executedBy: ticket.executedBy,
    book,
    instrument: listing.code,
    side,
    status: ended ?? (offer.isActive ? "active" : "suspended"),
    size,
    price: repo ? undefined : formatPrice(price),
    show: ended ? undefined : offer.show,
    quote: offer.isQuote || undefined,
    offerId: offer.offerId,
    kind: repo?.kind,
    rate: repo && formatPrice(price),
    start: repo && formatDay(repo.start),
    end: repo && formatDay(repo.end),
  });
}
