import { clearing } from "./clearing.ts";
import { repository } from "./repository.ts";
import { settlement } from "./settlement.ts";

/** Every service, in the order in which they take turns. */
export const SERVICES = [clearing, settlement, repository] as const;

export type ServiceName = (typeof SERVICES)[number]["name"];
