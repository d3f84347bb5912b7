import type { EventOf } from "../../venue/protocol/events.ts";
import { SECOND_MS } from "../../venue/reference/time.ts";
import type { MarketContext } from "./market-context.ts";
import type { Rivals } from "./rivals.ts";

const ANSWER_MS = SECOND_MS;

/** Answers the requests that wait for the simulated participants. */
export function answerRequests(context: MarketContext, rivals: Rivals): void {
  /** A deal must pay them what a quote would, or a bot could trade without crossing the spread. */
  const isWelcome = ({ kind, instrument = "", side, price }: EventOf<"request">): boolean => {
    const security = context.security(instrument);
    if (kind !== "deal" || security === undefined) return kind === "odd-lot" || kind === "repo";
    return (side === "buy" ? 1 : -1) * (security.ticksOf(price) - security.fairTicks) >= rivals.breakEvenOf(security);
  };
  context.link.listen({
    own(code, event) {
      if (event.type !== "request" || event.to !== code || !context.isSimulated(code)) return;
      const answer = (accept: boolean): void =>
        context.link.send(code, { type: "answer", request: event.request, accept });
      if (context.isObliging) answer(true);
      else context.after(ANSWER_MS, () => answer(isWelcome(event)));
    },
  });
}
