import type { Role } from "../../venue/protocol/logins.ts";
import type { Market } from "../../venue/reference/market.ts";
import { decode } from "../../venue/reference/schema.ts";
import { localDay } from "../../venue/reference/time.ts";
import { Bot } from "../sdk/bot.ts";
import { Client } from "../sdk/client.ts";
import { marketOf } from "../sdk/reference.ts";
import type { Connection } from "../sdk/service.ts";
import { ClientLink } from "./client-link.ts";
import { presetSchema } from "./preset.ts";
import { Random } from "./random.ts";
import { SimulatedMarket } from "./simulated-market.ts";
import type { VenueLink } from "./venue-link.ts";

export const LEFT_TO_THE_USER = ["MM1", "MT1"];
const ROLES: readonly Role[] = ["market-maker", "market-taker", "institutional"];
const LOCKSTEP_PACE_MS = 10_000;
/** The chance of each at one step. */
const CHANCES = { order: 0.7, mid: 0.3, repoOffer: 0.5, repoOrder: 0.3 };

/** The participants that trade on the books, apart from MM1 and MT1. */
export function botCodes(participants: readonly { code: string; role: Role }[]): string[] {
  return participants
    .filter(({ code, role }) => ROLES.includes(role) && !LEFT_TO_THE_USER.includes(code))
    .map(({ code }) => code);
}

/**
 * The simulated market as obliging clients, for a venue that people try things on. They take a step at each heartbeat
 * that finds the clock moved, so they keep one pace on screen at any speed, and a jump costs nothing.
 */
export function botClients(
  participants: readonly { code: string; role: Role }[],
  connectionFor: (participant: string) => Connection,
  inLockstep = false,
): Client[] {
  const codes = botCodes(participants);
  const clients = codes.map((participant, index) => {
    const options = { ...connectionFor(participant), participant, subscribe: index === 0 };
    return inLockstep ? new Bot(options) : new Client(options);
  });
  const [first, ...others] = clients;
  if (first === undefined) return [];

  const random = new Random(0, "pace");
  let link: ClientLink | undefined;
  let market: SimulatedMarket | undefined;
  const step = (): void => {
    if (market !== undefined) takeStep(market, random);
  };
  // After a login or a gap it may be another venue, so the market starts afresh from the last prices.
  first.onMarket("snapshot", () => {
    if (first instanceof Bot && link === undefined) first.every(LOCKSTEP_PACE_MS, step);
    link?.close();
    link = new ClientLink(first, clients);
    market = obligingMarket(marketOf(first), codes, link);
    market.rivals.review();
  });
  first.on("heartbeat", step);
  for (const client of others) client.on("welcome", () => market?.rivals.review());
  return clients;
}

function obligingMarket(market: Market, codes: readonly string[], link: VenueLink): SimulatedMarket {
  const leftOut = market.participants.map(({ code }) => code).filter((code) => !codes.includes(code));
  const [firstDay, preset] = [localDay(link.now, link.agenda.zone), decode(presetSchema, {})];
  const simulated = new SimulatedMarket({ market, firstDay, preset, seed: 0, leftOut, isObliging: true }, link);
  simulated.roll(firstDay);
  return simulated;
}

function takeStep(market: SimulatedMarket, random: Random): void {
  const { now, today, agenda, books } = market.context;
  if (now <= agenda.now) return;
  if (localDay(now, agenda.zone) !== today) market.roll(localDay(now, agenda.zone));
  market.curve.elapse(books.phase("cash") === "closed" ? 0 : now - agenda.now);
  agenda.advanceTo(now);
  market.rivals.review();
  if (books.phase("cash") === "open" && random.chance(CHANCES.order)) market.customers.takeBest();
  if (books.phase("mid") === "open" && random.chance(CHANCES.mid)) market.mid.act();
  if (books.phase("repo") === "open" && random.chance(CHANCES.repoOffer)) market.repo.offer();
  if (books.phase("repo") === "open" && random.chance(CHANCES.repoOrder)) market.repo.order();
}
