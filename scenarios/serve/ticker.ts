import type { VenueEvent } from "../../venue/protocol/events.ts";
import { formatSize } from "../../venue/reference/decimal.ts";

const LINES_PER_SECOND = 20;

/** Shows the market in the terminal: a line for each trade and each step of its way, but never a flood. */
export function createTicker(print: (line: string) => void): (event: VenueEvent) => void {
  let [windowStart, printed, skipped] = [0, 0, 0];
  return (event) => {
    const text = describe(event);
    if (text === undefined) return;
    if (performance.now() - windowStart >= 1000) {
      if (skipped > 0) print(`… and ${skipped} more`);
      [windowStart, printed, skipped] = [performance.now(), 0, 0];
    }
    if (++printed > LINES_PER_SECOND && event.type !== "settlement.batch") skipped++;
    else print(`${event.time.slice(5, 19).replace("T", " ")}  ${text}`);
  };
}

function describe(event: VenueEvent): string | undefined {
  const line = (verb: string, trade: number | undefined, text: string): string =>
    `${verb.padEnd(9)} ${(trade === undefined ? "" : `#${trade}`).padEnd(6)} ${text}`;
  switch (event.type) {
    case "trade": {
      const { book, instrument, size, price, rate, buyer = "", seller = "", settles } = event;
      const terms = `${formatSize(size).padStart(6)} at ${(rate === undefined ? price : `${rate} %`).padEnd(7)}`;
      return line(
        "trade",
        event.trade,
        `${book.padEnd(4)}  ${instrument.padEnd(7)} ${terms}  ${buyer} buys from ${seller}, settles ${settles}`,
      );
    }
    case "cleared":
      return line("cleared", event.trade, event.novated ? "novated by the clearing house" : "not novated");
    case "settled":
      return line("settled", event.trade, `${event.leg} leg, for ${event.participant}`);
    case "settlement.failed":
      return line("failed", event.trade, `${event.participant} is short of ${event.reason}`);
    case "settlement.batch":
      return line("batch", undefined, `instructions settled: ${event.settled}, failed: ${event.failed}`);
    case "fail":
      return line("late", event.trade, `${event.late} is in the ${event.stage} stage until ${event.until}`);
    case "leg.ended":
      return line("ended", event.trade, `${event.leg} leg, ${event.outcome}`);
    case "margin.call":
      return line("call", undefined, `${event.participant}, ${event.amount}: ${event.status}`);
    case "default":
      return line("default", undefined, `${event.participant}, over its ${event.cause}`);
    case "trade.cancelled":
      return line("cancelled", event.trade, event.kind);
    case "phase":
      return line("phase", undefined, `${event.market}: ${event.phase}`);
    case "halted":
    case "resumed":
      return line(event.type, undefined, `${event.instrument}, in the ${event.market} market`);
    case "alert":
      return line("alert", event.trade, `${event.participant} in ${event.instrument}, under ${event.rule}`);
    default:
      return undefined;
  }
}
