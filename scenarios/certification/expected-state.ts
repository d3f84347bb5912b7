import type { Topic } from "../../venue/protocol/certification.ts";
import type { Decoded } from "../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../venue/protocol/events.ts";
import { dayOfDate, moneyOf } from "../../venue/protocol/wire.ts";
import { formatMoney, formatPrice } from "../../venue/reference/decimal.ts";
import { formatDay } from "../../venue/reference/time.ts";
import type { Gateway } from "../../venue/server/gateway.ts";
import type { CaseVariables, Latest } from "./case-variables.ts";

type Report = Decoded<"state.report">;
type BackOfficeTopic = "coupon" | "reportErrors" | "breaks";

/** What is so for the participant in one case, to hold its reports against. */
export class ExpectedState {
  readonly latest: Latest = {};
  private readonly variables: CaseVariables;
  private readonly bought = new Map<number, number>();
  private rejection: string | undefined;
  private settlement: Report["settlement"];
  private coupon: Report["coupon"];
  private reportErrors: string[] | undefined;
  private breaks: string[] | undefined;

  constructor(variables: CaseVariables) {
    this.variables = variables;
  }

  /** Give it the events of the participant's stream. */
  hear(event: VenueEvent): void {
    const { me, bond } = this.variables;
    const { latest } = this;
    if (event.type === "rejected") this.rejection = event.code;
    else if (event.type === "report.status") this.reportErrors = event.errors?.map(({ field }) => field) ?? [];
    else if (event.type === "report.reconciled") this.breaks = event.differences.map(({ field }) => field);
    else if ("messageId" in event) this.followCoupon(event);
    else if (event.type === "request") latest.request = event;
    else if (event.type === "trade.cancelled") this.bought.delete(event.trade);
    else if (event.type === "trade") {
      [latest.trade, this.settlement] = [event, "pending"];
      if (event.end === undefined && event.instrument === bond.code)
        this.bought.set(event.trade, event.buyer === me ? event.size : -event.size);
    } else if ("trade" in event && event.trade === latest.trade?.trade) {
      if (event.type === "instruction") latest.instruction = event;
      else if (event.type === "instruction.status") this.settlement = settlementOf(event);
      else if (event.type === "settled") this.settlement = "settled";
    }
  }

  /** Says how the first of these topics is wrong, if any is. */
  compare(report: Report, topics: readonly Topic[], gateway: Gateway): string | undefined {
    const [said, actual] = [asWritten(report), this.actual(gateway)];
    const wrong = topics.find((topic) => JSON.stringify(said[topic]) !== JSON.stringify(actual[topic]));
    if (wrong === undefined) return undefined;
    const given = said[wrong] === undefined ? `no ${wrong}` : `${wrong} as ${JSON.stringify(said[wrong])}`;
    return `It reported ${given}, and the venue has ${JSON.stringify(actual[wrong] ?? null)}`;
  }

  private followCoupon(event: Extract<VenueEvent, { messageId: string }>): void {
    if (event.kind !== "coupon" || event.instrument !== this.variables.bond.code) return;
    const status =
      event.type === "action.confirmed" ? "paid" : event.type === "action.entitled" ? "advised" : "announced";
    const amount = "amount" in event && event.amount !== undefined ? moneyOf(event.amount) : undefined;
    this.coupon = { status, paymentDate: dayOfDate(event.paymentDate), amount };
  }

  private actual({ opening, sequencer: { streams } }: Gateway): Record<Topic, unknown> {
    const { me, bond } = this.variables;
    const { bids, asks } = streams.market.book(bond.code);
    const offers = streams.of(me).own.state.offers.filter(({ instrument }) => instrument === bond.code);
    return {
      benchmarks: opening.market.instruments.flatMap(({ code, benchmark }) => (benchmark ? code : [])).sort(),
      phase: streams.market.phase("cash"),
      halted: streams.market.isHalted(bond.code),
      book: { bids, asks },
      position: [...this.bought.values()].reduce((sum, size) => sum + size, 0),
      offers: describeOffers(offers),
      rejection: this.rejection,
      settlement: this.settlement,
      ...backOfficeAsWritten({ coupon: this.coupon, reportErrors: this.reportErrors, breaks: this.breaks }),
    };
  }
}

function settlementOf({ heldBy, status }: EventOf<"instruction.status">): Report["settlement"] {
  if (heldBy !== undefined) return "held";
  return status === "failing" ? status : "pending";
}

function asWritten(report: Report): Partial<Record<Topic, unknown>> {
  const { benchmarks, book, offers } = report;
  const side = (levels: NonNullable<Report["book"]>["bids"]): unknown =>
    levels.map(({ price, size }) => ({ price: formatPrice(price), size }));
  return {
    ...report,
    benchmarks: benchmarks?.toSorted(),
    book: book && { bids: side(book.bids), asks: side(book.asks) },
    offers: offers && describeOffers(offers),
    ...backOfficeAsWritten(report),
  };
}

function backOfficeAsWritten({
  coupon,
  reportErrors,
  breaks,
}: Pick<Report, BackOfficeTopic>): Record<BackOfficeTopic, unknown> {
  return {
    coupon: coupon && {
      status: coupon.status,
      paymentDate: formatDay(coupon.paymentDate),
      amount: coupon.amount === undefined ? undefined : formatMoney(coupon.amount),
    },
    reportErrors: reportErrors && [...new Set(reportErrors)].sort(),
    breaks: breaks?.toSorted(),
  };
}

function describeOffers(offers: readonly { side: string; size: number; status: string }[]): string[] {
  return offers.map(({ side, size, status }) => `${side} ${size} ${status}`).sort();
}
