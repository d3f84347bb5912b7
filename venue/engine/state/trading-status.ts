import { securityStatus, type SecurityStatus } from "../../protocol/lifecycles.ts";
import { reject, type Rejection } from "../../protocol/rejection.ts";
import type { Timer } from "../../reference/clock.ts";
import { formatClockTime, type Instant, type TimeZone } from "../../reference/time.ts";

export type HaltableMarket = "cash" | "repo";

/** Whether one security or basket trades in one market. */
export class TradingStatus {
  readonly code: string;
  readonly market: HaltableMarket;
  status: SecurityStatus = securityStatus.initial;
  /** It runs on under a suspension. Only the operator ends one whose `until` is infinite. */
  halt:
    { readonly cause: "breaker" | "operator"; readonly until: Instant; readonly timer: Timer | undefined } | undefined;

  private readonly zone: TimeZone;

  constructor(code: string, market: HaltableMarket, zone: TimeZone) {
    this.zone = zone;

    this.code = code;
    this.market = market;
  }

  get isTrading(): boolean {
    return this.status === "trading";
  }

  get isSuspended(): boolean {
    return this.status === "suspended" || this.status === "suspended-in-halt";
  }

  /** When it will trade again by itself, if it will. */
  get endsAt(): Instant | undefined {
    return this.isSuspended || this.halt?.until === Infinity ? undefined : this.halt?.until;
  }

  /** §21c(7): a halted security takes no orders, offers, changes or resumes. */
  check(): Rejection | undefined {
    if (this.status === "trading") return undefined;
    const [state, rule] = this.isSuspended
      ? ["suspended", "§19(1)"]
      : ["halted", this.halt?.cause === "breaker" ? "§21c(7)" : "§17(2)"];
    const until = this.endsAt === undefined ? "further notice" : formatClockTime(this.endsAt, this.zone);
    return reject("halted", rule, `${this.code} is ${state} until ${until}. You can still suspend and cancel offers`);
  }
}
