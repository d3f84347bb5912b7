import type { Role } from "../../venue/reference/participant.ts";
import { Client } from "../sdk/client.ts";
import type { Connection } from "../sdk/service.ts";
import { makeMarkets } from "./quoter.ts";
import { Random } from "./random.ts";
import { offerRepo, takeRepo } from "./repo.ts";
import { Seat } from "./seat.ts";
import { takePrices } from "./taker.ts";

const LEFT_TO_THE_USER = ["MM1", "MT1"];

const HABITS: Readonly<Partial<Record<Role, readonly ((seat: Seat) => void)[]>>> = {
  "market-maker": [makeMarkets, offerRepo],
  "market-taker": [takePrices, takeRepo],
  institutional: [takeRepo],
};

/** A bot for each participant that trades on the books, apart from MM1 and MT1. */
export function botClients(
  participants: readonly { code: string; role: Role }[],
  connectionFor: (participant: string) => Connection,
): Client[] {
  return participants.flatMap(({ code, role }, index) => {
    const habits = HABITS[role];
    if (habits === undefined || LEFT_TO_THE_USER.includes(code)) return [];
    const client = new Client({ ...connectionFor(code), participant: code });
    drive(client, new Random(index), habits);
    return [client];
  });
}

/** Bots act at each heartbeat that finds the clock moved, so they keep one pace on screen at any speed. */
function drive(client: Client, random: Random, habits: readonly ((seat: Seat) => void)[]): void {
  let seat: Seat | undefined;
  let actedAt = "";
  client.on("welcome", () => {
    seat = new Seat(client, random);
    actedAt = "";
  });
  client.on("heartbeat", ({ time }) => {
    if (seat === undefined || time === actedAt) return;
    actedAt = time;
    for (const habit of habits) habit(seat);
  });
  client.on("request", ({ request, to }) => {
    if (to === client.participant) seat?.send({ type: "answer", request, accept: true });
  });
}
