import type { Label } from "../../venue/protocol/command-parts.ts";
import type { Decoded, Malformed } from "../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../venue/protocol/events.ts";
import { CENTRAL_BANK } from "../../venue/protocol/services/facility.ts";
import { formatMoney, formatPrice, formatSize, type Money } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { type Day, formatDay, instantAt } from "../../venue/reference/time.ts";
import type { Refusal, Sender, Service, ServiceContext } from "../sdk/service.ts";
import { Transfers } from "../sdk/transfers.ts";
import { type Reason, reasonOf } from "./return-codes.ts";
import { checkHeading, type Repo, validate } from "./validation.ts";

type Status = EventOf<"facility.status">["status"];

/** §2.1: what marks an MT543 as meant for the facility. */
const IDENTIFIER = "SFREPO";
const MAX_DAILY_MESSAGES = 1000;

/** A message to the facility, and the repo that it gives if it is valid. */
interface Request {
  readonly participant: string;
  readonly ref: Label | undefined;
  readonly reference: string;
  repo?: Repo;
  /** The depository has yet to say whether the securities are there. */
  isSettling?: boolean;
  /** The code with which it was last said to be queued. */
  queuedAs?: string | undefined;
}

/** The central bank, as the Monetary Authority of Singapore's procedures for its standing facility describe it. */
export default class StandingFacility implements Service {
  private readonly context: ServiceContext;
  private readonly transfers: Transfers;
  /** Each participant's references of today. */
  private readonly references = new Map<string, Set<string>>();
  /** Oldest first. */
  private readonly waiting = new Set<Request>();
  private readonly opened = new Set<Request>();
  private day: Day = 0;
  private madeUp = 0;

  constructor(context: ServiceContext) {
    const { enabled, repayAt, endOfDay } = context.settings.facility;
    this.context = context;
    this.transfers = new Transfers(context, "facility");
    if (!enabled) return;
    context.everyDay(repayAt, () => this.repay());
    context.everyDay(endOfDay, () => {
      for (const request of this.waiting) if (!request.isSettling) this.lapse(request);
    });
  }

  hear(event: VenueEvent): void {
    if (event.type === "transfer.ended") this.transfers.end(event);
    // Either may have brought the securities that a request waits for.
    if (event.type === "settlement.batch") this.tryOpening(undefined);
    else if (event.type === "transfer.ended" && event.done) this.tryOpening(event.to);
  }

  decide(command: Decoded | Malformed, { from, close }: Sender): Refusal | undefined {
    if (command.type !== "facility.request" && command.type !== "facility.cancel")
      return { message: "The central bank does not know this command" };
    const used = this.referencesOf(from);
    if (used.size >= MAX_DAILY_MESSAGES)
      return { message: `You have sent the facility ${MAX_DAILY_MESSAGES} messages today, the limit` };
    const { ref, reference = `SF${String(++this.madeUp).padStart(14, "0")}` } = command;
    const request = { participant: from, ref, reference };
    const fault =
      checkHeading(this.context, command, from) ??
      (used.has(reference)
        ? reasonOf("duplicate", `You have already used the reference ${reference} today`)
        : undefined) ??
      (command.type === "facility.request" ? this.take(request, command, close) : this.cancel(from, command.previous));
    used.add(reference);
    if (fault !== undefined) this.tell(request, "rejected", fault);
    return undefined;
  }

  private take(request: Request, command: Decoded<"facility.request">, close: string | undefined): Reason | undefined {
    if (command.function === "PREA") return { message: "The facility takes no preadvice. Send NEWM" };
    if ((command.narrative ?? IDENTIFIER) !== IDENTIFIER) {
      this.waiting.add(request);
      this.tell(request, "queued", {
        message: `Without SPRO//${IDENTIFIER} in field 70E it is not for the facility, and will lapse`,
      });
      return undefined;
    }
    const repo = validate(this.context, command, close);
    if ("message" in repo) return repo;
    request.repo = repo;
    const legs = Object.entries({
      first: (command.amount ?? repo.amount) !== repo.amount,
      second: (command.endAmount ?? repo.endAmount) !== repo.endAmount,
    });
    const differing = legs.flatMap(([leg, differs]) => (differs ? leg : [])).join(" and the ");
    this.tell(
      request,
      "accepted",
      differing === ""
        ? undefined
        : { message: `The central bank's amount differs from yours in the ${differing} leg, and prevails` },
    );
    this.waiting.add(request);
    const [first] = this.queueOf(request);
    if (first === request) this.open(request, repo);
    else if (first?.queuedAs !== undefined) this.queueBehind(first);
    return undefined;
  }

  /** §2.6. */
  private cancel(participant: string, reference: string): Reason | undefined {
    const request = [...this.waiting].find((one) => one.participant === participant && one.reference === reference);
    if (request === undefined || request.isSettling) return { message: `You have no queued request ${reference}` };
    this.waiting.delete(request);
    this.tell(request, "cancelled");
    this.openNext(request);
    return undefined;
  }

  /** A participant's requests in one security open in their order. */
  private queueOf({ participant, repo }: Request): Request[] {
    return [...this.waiting].filter(
      (one) => one.participant === participant && one.repo !== undefined && one.repo.security === repo?.security,
    );
  }

  private tryOpening(only: string | undefined): void {
    const seen = new Set<string>();
    for (const request of this.waiting) {
      const { participant, repo, isSettling } = request;
      const queue = `${participant} ${repo?.security.code}`;
      if (repo === undefined || participant !== (only ?? participant) || seen.has(queue)) continue;
      seen.add(queue);
      if (!isSettling) this.open(request, repo);
    }
  }

  private openNext(request: Request): void {
    const [first] = this.queueOf(request);
    if (first?.repo !== undefined && !first.isSettling) this.open(first, first.repo);
  }

  /** §3.3: the central bank pays as soon as it has the securities. */
  private open(request: Request, { security, size, amount, settles }: Repo): void {
    const { clock, settings } = this.context;
    const { participant } = request;
    if (clock.now >= instantAt(settles, settings.facility.endOfDay, clock.zone)) return this.lapse(request);
    request.isSettling = true;
    this.move(participant, CENTRAL_BANK, security.code, BigInt(size) * 100n, (isDelivered) => {
      request.isSettling = false;
      if (!isDelivered) {
        this.queue(request, reasonOf("noSecurities", `You lack the ${formatSize(size)} of ${security.code}`));
        return this.queueBehind(request);
      }
      this.waiting.delete(request);
      this.opened.add(request);
      this.move(CENTRAL_BANK, participant, security.currency, amount, () => this.tell(request, "opened"));
      this.openNext(request);
    });
  }

  private queueBehind(first: Request): void {
    for (const request of this.queueOf(first).slice(1))
      this.queue(request, reasonOf("behindAnother", "An earlier request in this security is queued"));
  }

  private queue(request: Request, reason: Reason): void {
    if (request.queuedAs !== reason.code) this.tell(request, "queued", reason);
    request.queuedAs = reason.code;
  }

  private lapse(request: Request): void {
    this.waiting.delete(request);
    this.tell(request, "cancelled", { message: "It was still queued at the end of the day" });
  }

  /** §3.6 and §3.7. */
  private repay(): void {
    for (const request of this.opened) {
      const { security, size, end, endAmount } = known(request.repo);
      if (end > this.context.clock.today) continue;
      this.opened.delete(request);
      this.move(request.participant, CENTRAL_BANK, security.currency, endAmount, (isPaid) => {
        if (!isPaid)
          return this.tell(request, "unpaid", {
            message: "You lacked the cash, so the central bank keeps the securities",
          });
        this.move(CENTRAL_BANK, request.participant, security.code, BigInt(size) * 100n, (isReturned) =>
          this.tell(
            request,
            "repaid",
            isReturned ? undefined : { message: `${security.code} is being redeemed, and you get the proceeds` },
          ),
        );
      });
    }
  }

  private move(from: string, to: string, asset: string, amount: Money, onEnd: (done: boolean) => void): void {
    this.transfers.order({ purpose: "facility", from, to, asset, amount }, onEnd);
  }

  private referencesOf(participant: string): Set<string> {
    if (this.day !== this.context.clock.today) this.references.clear();
    this.day = this.context.clock.today;
    const used = this.references.get(participant) ?? new Set();
    this.references.set(participant, used);
    return used;
  }

  private tell({ participant, ref, reference, repo }: Request, status: Status, reason?: Reason): void {
    const terms = repo && {
      ...{
        instrument: repo.security.code,
        size: repo.size,
        price: repo.price,
        rate: formatPrice(this.context.settings.facility.rate),
      },
      ...{ settles: formatDay(repo.settles), amount: formatMoney(repo.amount) },
      ...{ end: formatDay(repo.end), endAmount: formatMoney(repo.endAmount), currency: repo.security.currency },
    };
    this.context.publish({ type: "facility.status", participant, ref, reference, status, ...reason, ...terms });
  }
}
