import { securityStatus, type SecurityStatus } from "../protocol/lifecycles.ts";
import { reject, type Rejection } from "../protocol/rejection.ts";
import { formatClockTime, type Instant } from "../reference/time.ts";
import type { Timer } from "./clock.ts";

export type StoppedMarket = "cash" | "repo";

/** Whether one security or basket trades in one market. */
export class Stop {
  readonly code: string;
  readonly market: StoppedMarket;
  status: SecurityStatus = securityStatus.initial;
  isByBreaker = false;
  /** Of a halt that ends by itself. */
  end: { readonly at: Instant; readonly timer: Timer } | undefined;

  constructor(code: string, market: StoppedMarket) {
    this.code = code;
    this.market = market;
  }

  get isTrading(): boolean {
    return this.status === "trading";
  }

  /** §21c(7): a halted security takes no orders, offers, changes or resumes. */
  check(): Rejection | undefined {
    if (this.status === "trading") return undefined;
    const rule = this.status === "suspended" ? "§19(1)" : this.isByBreaker ? "§21c(7)" : "§17(2)";
    const until = this.end === undefined ? "further notice" : formatClockTime(this.end.at);
    return reject(
      "halted",
      rule,
      `${this.code} is ${this.status} until ${until}. You can still suspend and cancel offers`,
    );
  }
}
