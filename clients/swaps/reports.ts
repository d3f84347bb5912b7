import type { z } from "zod";
import type { writtenReport } from "../../venue/protocol/services/report-fields.ts";
import { dayOfDate } from "../../venue/protocol/wire.ts";
import { formatMoney } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import { RATE_INDEXES } from "../../venue/reference/swap-settings.ts";
import { formatDay } from "../../venue/reference/time.ts";
import type { SwapBook } from "./book.ts";
import { formatRate } from "./conventions.ts";
import type { Holder, Swap } from "./swap.ts";

type Fields = z.output<typeof writtenReport>;

/** Reports the clearing house's side against one holder and, unless that reports for itself, the holder's. */
export function reportSwap(book: SwapBook, swap: Swap, holder: Holder, action: "N" | "C" | "V"): void {
  const { context } = book;
  const { code } = holder.account;
  const { today, text: now } = context.clock;
  const executed = holder.takeovers > 0 ? known(holder.since) : swap.submitted;
  // A holiday can put a swap's last close, or its takeover, after its last day.
  const maturity = Math.max(swap.contract.lastDay, dayOfDate(executed.slice(0, 10)));
  if (action === "V" && today > maturity) return;
  const fieldsFor = (sign: number): Fields => {
    if (action === "N")
      return {
        ...termsOf(book, swap, sign),
        executed,
        confirmed: executed,
        clearedAt: holder.since,
        maturity: formatDay(maturity),
      };
    if (action === "C") return { termination: formatDay(Math.min(today, maturity)) };
    return {
      value: formatMoney(BigInt(sign) * known(swap.marked).value),
      valueCurrency: swap.currency,
      valued: now,
      valuationType: "C",
    };
  };
  const publish = (participant: string, otherCounterparty: string, sign: number): void => {
    context.publish({
      type: "swap.reported",
      participant,
      swap: swap.number,
      report: { action, uti: swap.utiOf(holder), otherCounterparty, ...fieldsFor(sign) },
    });
  };
  publish(CLEARING_HOUSE, code, -holder.sign);
  if (!holder.reportsItself) publish(code, CLEARING_HOUSE, holder.sign);
}

function termsOf({ markets }: SwapBook, { terms, currency }: Swap, sign: number): Fields {
  const { product, index, otherIndex, notional, rate = 0, start } = terms;
  const { months } = RATE_INDEXES[index];
  const { fixed, floating } = markets[currency].conventions;
  const period = months > 0 ? `${months}M` : "1Y";
  const fixedLeg = {
    fixedRate1: formatRate(rate),
    fixedDayCount: (product === "fra" ? floating : fixed).name,
    fixedFrequency: product === "fra" ? period : "1Y",
  };
  return {
    side: sign === 1 ? "B" : "S",
    contractType: product === "fra" ? "FR" : "SW",
    assetClass: "IR",
    underlyingType: "X",
    underlying: index,
    currency,
    notional: String(notional),
    effective: formatDay(start),
    confirmation: "E",
    cleared: true,
    ccp: CLEARING_HOUSE,
    ...(product === "basis" ? { floatingRate2: otherIndex } : fixedLeg),
    floatingRate1: index,
    floatingFrequency: period,
    resetFrequency: months > 0 ? period : "1D",
  };
}
