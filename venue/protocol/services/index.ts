import { clearing } from "./clearing.ts";
import { repository } from "./repository.ts";
import { settlement } from "./settlement.ts";
import { swaps } from "./swaps.ts";

/** Every service, in the order in which they take turns. */
export const SERVICES = [clearing, settlement, swaps, repository] as const;

export type ServiceName = (typeof SERVICES)[number]["name"];
