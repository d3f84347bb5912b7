export { histories, type History, type HistoryOptions, play, type Played, type PlayOptions } from "./histories.ts";
export type { Entry, Invariant } from "./invariant.ts";
export { invariants } from "./invariants/index.ts";
export { markets } from "./markets.ts";
