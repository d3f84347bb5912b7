import { auctions } from "./auctions.ts";
import { clearing } from "./clearing.ts";
import { facility } from "./facility.ts";
import { repository } from "./repository.ts";
import { settlement } from "./settlement.ts";
import { swaps } from "./swaps.ts";

/** Every service, in the order in which they take turns. */
export const SERVICES = [clearing, settlement, swaps, repository, auctions, facility] as const;

export type ServiceName = (typeof SERVICES)[number]["name"];
