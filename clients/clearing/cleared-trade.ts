import { type ClearingTerms, type Instruction, instructionsFor, type Leg } from "../../venue/protocol/instructions.ts";
import { known } from "../../venue/reference/guards.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import { formatDay } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Holidays } from "./holidays.ts";
import type { House } from "./house.ts";
import type { Holder } from "./members.ts";
import { RepoReports } from "./sftr.ts";

export interface Obligation {
  instruction: Instruction;
  /** Only a novated trade's has one. */
  readonly holder: Holder | undefined;
  isSettled: boolean;
}

interface LegSides {
  readonly deliverer: Holder;
  readonly receiver: Holder;
  /** How often a side has been passed on after a default. */
  readonly takeovers: number;
}

/** A trade that the clearing house has accepted. It keeps positions and instructions in line with how the trade stands. */
export class ClearedTrade {
  terms: ClearingTerms;
  /** With the dates for which it was priced, before any holiday moved them. */
  agreed: ClearingTerms;
  readonly buyer: Holder;
  readonly seller: Holder;
  /** Only a repo has them. */
  readonly reports: RepoReports | undefined;
  private readonly context: ServiceContext;
  private readonly holidays: Holidays;
  /** The legs that are still to settle, or have. */
  private readonly legs = new Map<Leg, LegSides>();
  private readonly obligations = new Map<string, Obligation>();
  /** Such an instruction may yet turn out to have settled first. */
  private withdrawn: Map<string, Instruction> | undefined;
  private isInstructed = false;

  constructor({ context, holidays }: House, terms: ClearingTerms, buyer: Holder, seller: Holder) {
    this.context = context;
    this.holidays = holidays;
    this.agreed = terms;
    this.terms = holidays.moved(terms);
    this.buyer = buyer;
    this.seller = seller;
    this.reports = terms.end === undefined ? undefined : new RepoReports(context, this);
    this.legs.set(terms.end === undefined ? "cash" : "opening", { deliverer: seller, receiver: buyer, takeovers: 0 });
    if (terms.end !== undefined) this.legs.set("closing", { deliverer: buyer, receiver: seller, takeovers: 0 });
    this.reconcile();
  }

  /** Annex I §3(5). */
  get isNovated(): boolean {
    return this.terms.book !== "negotiated";
  }

  get unsettled(): Obligation[] {
    return [...this.obligations.values()].filter(({ isSettled }) => !isSettled);
  }

  /** The delivery to the buyer, if this is a guaranteed cash trade that has settled. */
  get settledCash(): Instruction | undefined {
    return [...this.obligations.values()].find(
      ({ instruction, isSettled }) =>
        isSettled && instruction.leg === "cash" && instruction.deliverer === CLEARING_HOUSE,
    )?.instruction;
  }

  /** Those of its legs that have yet to settle, in their order. */
  get openLegs(): [Leg, LegSides][] {
    return [...this.legs].filter(([leg]) => this.unsettled.some(({ instruction }) => instruction.leg === leg));
  }

  /** What the deliverer owes in a leg, security by security. */
  linesOf(leg: Leg): Instruction[] {
    return instructionsFor(this.terms, "KDPW").filter((line) => line.leg === leg);
  }

  instruct(): void {
    this.isInstructed = true;
    for (const { instruction } of this.obligations.values()) this.context.publish(instruction);
  }

  correct(terms: ClearingTerms): void {
    this.agreed = terms;
    this.terms = this.holidays.moved(terms);
    this.reconcile();
  }

  /** Says whether anything that is open has moved. The depository moves the instructions that it already has. */
  moveOffHolidays(): boolean {
    const terms = this.holidays.moved(this.terms);
    if (terms === this.terms) return false;
    this.terms = terms;
    let hasMoved = false;
    for (const obligation of this.unsettled) {
      const { instruction, holder } = obligation;
      const settles = instruction.leg === "closing" ? known(terms.end) : terms.settles;
      if (settles === instruction.settles) continue;
      obligation.instruction = { ...instruction, settles };
      holder?.account.positions.book(instruction, -1);
      holder?.account.positions.book(obligation.instruction, 1);
      hasMoved = true;
    }
    return hasMoved;
  }

  /** What has settled of these legs is reversed, and the rest is withdrawn. */
  drop(legs: readonly Leg[] = [...this.legs.keys()]): void {
    for (const leg of legs) this.legs.delete(leg);
    this.reconcile();
  }

  /** The depository has dropped what was left of a trade that is not novated. */
  abandon(): void {
    this.legs.clear();
    this.obligations.clear();
  }

  /** Puts another in the place of each side that `replace` names one for, in the legs that have yet to settle. */
  passOn(replace: (holder: Holder) => Holder | undefined): void {
    for (const [leg, { deliverer, receiver, takeovers }] of this.openLegs) {
      const sides = { deliverer: replace(deliverer) ?? deliverer, receiver: replace(receiver) ?? receiver };
      this.legs.set(leg, { ...sides, takeovers: takeovers + 1 });
    }
    this.reconcile();
    this.reports?.passOn(replace);
  }

  markSettled(id: string): void {
    const [obligation, withdrawn] = [this.obligations.get(id), this.withdrawn?.get(id)];
    if (withdrawn !== undefined) this.reverse(withdrawn);
    this.withdrawn?.delete(id);
    if (obligation === undefined || obligation.isSettled) return;
    obligation.isSettled = true;
    obligation.holder?.account.positions.book(obligation.instruction, -1);
  }

  private reconcile(): void {
    const wanted = new Map(this.wanted().map((obligation) => [obligation.instruction.instruction, obligation]));
    for (const [id, obligation] of this.obligations) if (!wanted.has(id)) this.undo(id, obligation);
    for (const [id, obligation] of wanted) {
      if (this.obligations.has(id)) continue;
      this.obligations.set(id, obligation);
      obligation.holder?.account.positions.book(obligation.instruction, 1);
      if (this.isInstructed) this.context.publish(obligation.instruction);
    }
  }

  /** Novation makes two instructions of each: one to the clearing house, and one from it. */
  private wanted(): Obligation[] {
    return instructionsFor(this.terms, "KDPW").flatMap((line): Obligation[] => {
      const sides = this.legs.get(line.leg);
      if (sides === undefined) return [];
      if (!this.isNovated) return [{ instruction: line, holder: undefined, isSettled: false }];
      const name = line.instruction + (sides.takeovers > 0 ? `-t${sides.takeovers}` : "");
      const { type, trade, leg, instrument, size, amount, currency, settles, place } = line;
      const half = (suffix: string, holder: Holder, deliverer: string, receiver: string): Obligation => {
        const [instruction, account] = [`${name}-${suffix}`, holder.account.name];
        const terms = {
          type,
          instruction,
          trade,
          leg,
          instrument,
          size,
          amount,
          currency,
          settles,
          deliverer,
          receiver,
          place,
          account,
        };
        return { instruction: terms, holder, isSettled: false };
      };
      return [
        half("in", sides.deliverer, sides.deliverer.participant, CLEARING_HOUSE),
        half("out", sides.receiver, CLEARING_HOUSE, sides.receiver.participant),
      ];
    });
  }

  private undo(id: string, { instruction, holder, isSettled }: Obligation): void {
    const { trade, deliverer, receiver } = instruction;
    this.obligations.delete(id);
    if (isSettled) return this.reverse(instruction);
    holder?.account.positions.book(instruction, -1);
    if (!this.isInstructed) return;
    (this.withdrawn ??= new Map()).set(id, instruction);
    this.context.publish({ type: "instruction.withdrawn", instruction: id, trade, deliverer, receiver });
  }

  private reverse(original: Instruction): void {
    this.context.publish({
      ...original,
      instruction: `${original.instruction}-reversal`,
      settles: formatDay(this.context.clock.today),
      deliverer: original.receiver,
      receiver: original.deliverer,
      reverses: original.instruction,
    });
  }
}
