import { createMachine } from "xstate";
import { lifecycle } from "./lifecycle.ts";

export const PHASES = ["closed", "pre-market", "preliminary", "open"] as const;
export type Phase = (typeof PHASES)[number];
export type PhaseStep = "prepare" | "reveal" | "open" | "close";

/** Annex E II. */
export const cashDay = lifecycle<Phase, PhaseStep>(
  createMachine({
    id: "cash market",
    initial: "closed",
    states: {
      closed: { on: { prepare: "pre-market" } },
      "pre-market": { on: { reveal: "preliminary", close: "closed" } },
      preliminary: { on: { open: "open", close: "closed" } },
      open: { on: { close: "closed" } },
    },
  }),
);

/** Annex E II and III. */
export const plainDay = lifecycle<Phase, PhaseStep>(
  createMachine({
    id: "mid-price or repo market",
    initial: "closed",
    states: { closed: { on: { open: "open" } }, open: { on: { close: "closed" } } },
  }),
);

export type SecurityStatus = "trading" | "halted" | "suspended" | "suspended-in-halt";
export type SecurityStep = "halt" | "resume" | "suspend" | "reinstate";

/** §17(2), §19 and §21c. A security has one in the cash market and one in the repo market. */
export const securityStatus = lifecycle<SecurityStatus, SecurityStep>(
  createMachine({
    id: "security",
    initial: "trading",
    states: {
      trading: { on: { halt: "halted", suspend: "suspended" } },
      halted: { on: { halt: "halted", resume: "trading", suspend: "suspended-in-halt" } },
      suspended: { on: { reinstate: "trading", halt: "suspended-in-halt" } },
      "suspended-in-halt": { on: { halt: "suspended-in-halt", resume: "suspended", reinstate: "halted" } },
    },
  }),
);

export const OUTCOMES = ["accepted", "refused", "lapsed"] as const;
export type RequestOutcome = (typeof OUTCOMES)[number];
export type RequestStep = "accept" | "refuse" | "lapse";

export const requestLife = lifecycle<"waiting" | RequestOutcome, RequestStep>(
  createMachine({
    id: "request",
    initial: "waiting",
    states: {
      waiting: { on: { accept: "accepted", refuse: "refused", lapse: "lapsed" } },
      accepted: { type: "final" },
      refused: { type: "final" },
      lapsed: { type: "final" },
    },
  }),
);

export const INSTRUCTION_STATUSES = [
  "unmatched",
  "pending",
  "failing",
  "settled",
  "withdrawn",
  "deleted",
  "removed",
] as const;
export type InstructionStatus = (typeof INSTRUCTION_STATUSES)[number];
export type InstructionStep = "match" | "settle" | "fail" | "withdraw" | "delete" | "remove";

const endings = { withdraw: "withdrawn", delete: "deleted", remove: "removed" };

/** A hold is not a state: either side may have one in any state that is not final. */
export const instructionLife = lifecycle<InstructionStatus, InstructionStep>(
  createMachine({
    id: "instruction",
    initial: "unmatched",
    states: {
      unmatched: { on: { match: "pending", ...endings } },
      pending: { on: { settle: "settled", fail: "failing", ...endings } },
      failing: { on: { settle: "settled", fail: "failing", ...endings } },
      settled: { type: "final" },
      withdrawn: { type: "final" },
      deleted: { type: "final" },
      removed: { type: "final" },
    },
  }),
);

export type FailStage = "extension" | "buy-in" | "deferral" | "settled" | "bought-in" | "compensated";
export type FailStep = "try-buy-in" | "defer" | "settle" | "buy-in" | "compensate";

const cures = { settle: "settled", compensate: "compensated" };

/** Section 3 of KDPW_CCP's description of repo clearing. */
export const failLife = lifecycle<FailStage, FailStep>(
  createMachine({
    id: "fail of a guaranteed delivery",
    initial: "extension",
    states: {
      extension: { on: { "try-buy-in": "buy-in", ...cures } },
      "buy-in": { on: { defer: "deferral", "buy-in": "bought-in", ...cures } },
      deferral: { on: { "buy-in": "bought-in", ...cures } },
      settled: { type: "final" },
      "bought-in": { type: "final" },
      compensated: { type: "final" },
    },
  }),
);
