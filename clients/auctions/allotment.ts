import { type Price, type Size, total } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";

export interface Application {
  readonly participant: string;
  readonly size: Size;
  /** A non-competitive bid has none. */
  readonly yield?: Price | undefined;
}

export interface Offering {
  readonly size: Size;
  /** Every share is a multiple of this. */
  readonly unit: Size;
  /** The most that non-competitive bids get together. */
  readonly nonCompetitive: Size;
  /** The most that one bidder gets in all. */
  capOf(participant: string): Size;
}

/**
 * §5.2 of Singapore's market practice: non-competitive bids first, and then the lowest yields. Bids come earliest first.
 * The cut-off is the highest yield that gets anything.
 */
export function allot<Bid extends Application>(
  bids: readonly Bid[],
  offering: Offering,
): { shares: Map<Bid, Size>; cutOff: Price | undefined } {
  const levels = new Map<Price, Bid[]>();
  for (const bid of bids)
    if (levels.get(bid.yield ?? -Infinity)?.push(bid) === undefined) levels.set(bid.yield ?? -Infinity, [bid]);
  const [shares, won] = [new Map<Bid, Size>(), new Map<string, Size>()];
  let [left, cutOff]: [Size, Price | undefined] = [offering.size, undefined];
  for (const [level, together] of [...levels].sort(([one], [other]) => one - other)) {
    // What a bidder's cap rules out takes no part in the sharing.
    const claimed = new Map(won);
    const claims = together.map(({ participant, size }) => {
      const claim = Math.min(size, offering.capOf(participant) - (claimed.get(participant) ?? 0));
      claimed.set(participant, (claimed.get(participant) ?? 0) + claim);
      return claim;
    });
    const parts = proRata(claims, level === -Infinity ? offering.nonCompetitive : left, offering.unit);
    for (const [index, bid] of together.entries()) {
      const share = known(parts[index]);
      shares.set(bid, share);
      won.set(bid.participant, (won.get(bid.participant) ?? 0) + share);
      left -= share;
      if (share > 0) cutOff = bid.yield;
    }
  }
  return { shares, cutOff };
}

/** Shares are rounded down, and the units left over go to the earliest claim that has room for them. */
function proRata(claims: readonly Size[], available: Size, unit: Size): readonly Size[] {
  const claimed = total(claims.map(BigInt));
  if (claimed <= available) return claims;
  const shares = claims.map((claim) => unit * Number((BigInt(claim) * BigInt(available / unit)) / claimed));
  let spare = shares.reduce((rest, share) => rest - share, available);
  return shares.map((share, index) => {
    const more = Math.min(spare, known(claims[index]) - share);
    spare -= more;
    return share + more;
  });
}
