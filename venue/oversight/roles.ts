import type { Command } from "../protocol/commands.ts";
import { reject, type Rejection } from "../protocol/rejection.ts";
import { type Role, TRADING_ROLES } from "../reference/participant.ts";

const MAKERS: readonly Role[] = ["market-maker"];
const CASH_TRADERS: readonly Role[] = [...MAKERS, "market-taker"];
const REPO_TRADERS: readonly Role[] = [...CASH_TRADERS, "institutional"];
const OPERATORS: readonly Role[] = ["operator"];

const SENDERS: Readonly<Record<Command["type"], readonly Role[]>> = {
  quote: MAKERS,
  "quote.suspend": MAKERS,
  "quote.resume": MAKERS,
  offer: MAKERS,
  "offer.amend": MAKERS,
  "offer.suspend": REPO_TRADERS,
  "offer.resume": REPO_TRADERS,
  "offer.cancel": REPO_TRADERS,
  order: CASH_TRADERS,
  "mid.offer": MAKERS,
  "mid.order": MAKERS,
  "repo.offer": REPO_TRADERS,
  "repo.order": REPO_TRADERS,
  "cancel.request": TRADING_ROLES,
  answer: TRADING_ROLES,
  "repo.price": OPERATORS,
  "clock.advance": OPERATORS,
};

const PARAGRAPHS: Readonly<Partial<Record<Role, string>>> = {
  "market-taker": "§10(1)",
  "market-maker": "§10(2)",
  institutional: "§10(3)",
  "public-investor": "§10(4)",
};

/** §10: what each role may send. */
export function checkRole(role: Role, type: Command["type"]): Rejection | undefined {
  const senders = SENDERS[type];
  if (senders.includes(role)) return undefined;
  const message = `The ${role} role cannot send ${type}. That takes the ${senders.join(" or ")} role`;
  return reject("not-permitted", PARAGRAPHS[role] ?? "§10", message);
}
