import type { Side } from "../../../matching/order.ts";
import type { Incoming, Outgoing } from "../../formats/fix/fields.ts";
import { formatDate, timestampOf } from "../../formats/fix/values.ts";
import type { ClearingTerms } from "../../protocol/instructions.ts";
import type { Rejection } from "../../protocol/rejection.ts";
import { dayOfDate } from "../../protocol/wire.ts";
import { formatMoney } from "../../reference/decimal.ts";
import { known } from "../../reference/guards.ts";
import { isQuotedAsRate } from "../../reference/instrument.ts";
import { partyGroup, reasonFor, repoFields, SIDE_CODES, textOf, UNDISCLOSED_SIDE } from "./codes.ts";
import type { Order, OrderTerms } from "./orders.ts";
import type { Trader } from "./trader.ts";

/** What an ExecutionReport says of its order, whatever has happened to it. */
export function orderFields(trader: Trader, order: Order, execType: string, time: string): Outgoing {
  const { id, instrument, book, side, kind, repo } = order.terms;
  const security = trader.engine.instruments.get(instrument);
  const isYield = repo !== undefined || (security !== undefined && isQuotedAsRate(security));
  const isDiscount = security?.kind === "bill" && trader.engine.settings.conventions.bills === "discount";
  const { Symbol: symbol, SecurityID, SecurityIDSource } = trader.instrumentFields(instrument);
  const fields = {
    OrderID: id,
    ClOrdID: order.clOrdId,
    ExecType: execType,
    OrdStatus: order.status,
    Side: SIDE_CODES[side],
    OrderQty: order.quantity,
    OrdType: "2",
    PriceType: !isYield ? 1 : repo === undefined && isDiscount ? 4 : 9,
    Price: order.price,
    TimeInForce: kind === "deal" ? undefined : kind === "order" ? "3" : "0",
    ExecInst: order.isSuspended && order.left > 0 ? "S" : undefined,
    TradingSessionID: book.toUpperCase(),
    LeavesQty: order.left,
    CumQty: order.filled,
    AvgPx: order.averagePrice,
    TransactTime: timestampOf(time),
    MaxFloor: order.show,
    Symbol: symbol,
    SecurityID,
    SecurityIDSource,
  };
  return Object.assign(fields, repoFields(repo));
}

/** Returns the report's ExecID. */
export function reportOrder(trader: Trader, order: Order, execType: string, time: string, more?: Outgoing): string {
  if (order.left === 0) trader.orders.retire(order);
  return trader.report(
    Object.assign(orderFields(trader, order, execType, time), more),
    order.isOwn ? "both" : "drop-copy",
  );
}

/** For an order that the venue does not have. */
export function absentOrderFields(trader: Trader, execType: "8" | "I", message: Incoming): Outgoing {
  const { ClOrdID, Side = UNDISCLOSED_SIDE, OrderQty, Price } = message;
  return {
    ...{
      OrderID: "NONE",
      ClOrdID,
      ExecType: execType,
      OrdStatus: "8",
      ...trader.echoInstrument(message),
      Side,
      OrderQty,
      Price,
    },
    ...{ LeavesQty: 0, CumQty: 0, AvgPx: 0, TransactTime: trader.transactTime },
  };
}

export function rejectOrder(trader: Trader, message: Incoming, rejection: Rejection, to: "both" | "drop-copy"): void {
  const why = { OrdRejReason: reasonFor("order", rejection), Text: textOf(rejection) };
  trader.report({ ...absentOrderFields(trader, "8", message), ...why }, to);
}

/** A trade as one of its sides sees it. */
export function tradeFields({ engine }: Trader, terms: ClearingTerms, side: Side): Outgoing {
  const { instrument, size, settles, rate, amount, securities } = terms;
  const [own, other] = side === "buy" ? (["buyer", "seller"] as const) : (["seller", "buyer"] as const);
  const accrued = engine.accruedOn(instrument, dayOfDate(settles), size);
  return {
    SecondaryExecID: terms.trade,
    NoPartyIDs: partyGroup({
      otherSide: terms[other],
      decidedBy: terms[`${own}DecidedBy`],
      executedBy: terms[`${own}ExecutedBy`],
    }),
    SettlDate: formatDate(settles),
    Currency: terms.currency,
    LastQty: size,
    LastPx: rate ?? terms.price,
    TradeDate: formatDate(terms.time),
    Yield: terms.yield,
    AccruedInterestAmt: accrued === undefined ? undefined : formatMoney(accrued),
    NetMoney: amount,
    LastLiquidityInd: terms.aggressor === side ? 2 : 1,
    ...(rate !== undefined && {
      ...repoFields(repoOf(terms)),
      LastParPx: terms.price,
      StartCash: amount,
      EndCash: terms.endAmount,
    }),
    NoUnderlyings: securities?.map((line) => ({
      ...{ UnderlyingSymbol: line.instrument, UnderlyingQty: line.size, UnderlyingPx: line.price },
      ...{ UnderlyingStartValue: line.amount, UnderlyingEndValue: line.endAmount },
    })),
  };
}

export function repoOf({ kind, settles, end }: ClearingTerms): OrderTerms["repo"] {
  return kind && { kind, start: settles, end: known(end) };
}

/** For what has happened to one side of a quote, other than a fill. */
export function reportQuoteSide(
  trader: Trader,
  order: Order,
  status: "active" | "suspended" | "expired",
  time: string,
): void {
  const { instrument, book, side } = order.terms;
  const { price, left } = order;
  if (left === 0) trader.orders.retire(order);
  if (!order.isOwn) return;
  trader.reply("AI", {
    ...{
      QuoteID: order.clOrdId,
      TradingSessionID: book.toUpperCase(),
      ...trader.instrumentFields(instrument),
      Side: SIDE_CODES[side],
    },
    ...(side === "buy" ? { BidPx: price, BidSize: left } : { OfferPx: price, OfferSize: left }),
    ...{ TransactTime: timestampOf(time), QuoteStatus: { active: 0, suspended: 6, expired: 7 }[status] },
  });
}
