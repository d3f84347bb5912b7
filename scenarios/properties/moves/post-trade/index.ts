import { meetBuyIn } from "../buy-in.ts";
import type { Move } from "../situation.ts";
import { passDays, toEdgeOfClearing } from "./days.ts";
import { cancelSettledRepo, deleteDeal, endRepoEarly, holdUntilLate, tradeAtRecordDate } from "./follow-trade.ts";
import { raiseValue } from "./increases.ts";
import { changeInstruction, matchInstructions } from "./instructions.ts";
import { changeEurRate, manageAccounts, moveCollateral, queryAll, toEdgeOfLimit } from "./members.ts";
import { queryReports, reportPairs, reportSwap } from "./reports.ts";
import { changeSwaps, clearSwap } from "./swaps.ts";
import { cashTrades, changeValues, movePrice, repoTrade, undoTrade } from "./trades.ts";
import { borrowOvernight, buyInByNotice, holdAuction, passBondsOn } from "./treasury.ts";

/** The moves of a history that keeps to clearing and settlement, with how often each comes. */
export const POST_TRADE_MOVES = {
  cashTrades: [8, cashTrades],
  repoTrade: [5, repoTrade],
  movePrice: [2, movePrice],
  changeValues: [2, changeValues],
  undoTrade: [2, undoTrade],
  manageAccounts: [4, manageAccounts],
  moveCollateral: [3, moveCollateral],
  changeEurRate: [1, changeEurRate],
  toEdgeOfLimit: [2, toEdgeOfLimit],
  changeInstruction: [4, changeInstruction],
  matchInstructions: [1, matchInstructions],
  queryAll: [3, queryAll],
  passDays: [3, passDays],
  holdUntilLate: [2, holdUntilLate],
  endRepoEarly: [2, endRepoEarly],
  tradeAtRecordDate: [2, tradeAtRecordDate],
  cancelSettledRepo: [1, cancelSettledRepo],
  deleteDeal: [1, deleteDeal],
  toEdgeOfClearing: [2, toEdgeOfClearing],
  meetBuyIn: [1, meetBuyIn],
  raiseValue: [1, raiseValue],
  reportSwap: [4, reportSwap],
  reportPairs: [2, reportPairs],

  queryReports: [1, queryReports],
  clearSwap: [3, clearSwap],
  changeSwaps: [1, changeSwaps],
} as const satisfies Record<string, readonly [weight: number, move: Move]>;

/** The moves of a history that keeps to what other markets have, with a few that disturb it. */
export const TREASURY_MOVES = {
  holdAuction: [3, holdAuction],
  borrowOvernight: [4, borrowOvernight],
  passBondsOn: [4, passBondsOn],
  buyInByNotice: [3, buyInByNotice],
} as const satisfies Record<string, readonly [weight: number, move: Move]>;

export const DISTURBANCES = ["undoTrade", "changeValues", "tradeAtRecordDate", "passDays"] as const;
