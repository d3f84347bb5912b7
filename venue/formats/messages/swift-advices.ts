import { instructionsFor } from "../../protocol/instructions.ts";
import { writeSwift } from "../swift/mt541-mt543.ts";
import type { Directory, Side } from "./directory.ts";
import { type Numbered, senderReference } from "./references.ts";

/** A SWIFT reference has no room for a basket's further securities or for a change, so these count on from here. */
const FIRST_SPARE_SERIAL = 900_001;

/** Shared by the trades of one day, since a reference has the trade date whenever it is sent. */
export interface Spares {
  spares: number;
}

export type SendSwift = (side: Side, write: () => string) => void;

/** The MT541 and MT543 messages that stand for one trade. */
export class SwiftAdvices {
  private readonly tradeDay: Spares;
  private readonly send: SendSwift;
  private standing: Side[] = [];
  /** Those that have been cancelled since, oldest first. */
  private retracted: readonly Side[] = [];

  constructor(tradeDay: Spares, send: SendSwift) {
    this.tradeDay = tradeDay;
    this.send = send;
  }

  advise(trade: Numbered, directory: Directory): void {
    const { securities, revision, instrument } = trade.terms;
    const numbered = new Map(
      (securities ?? [trade.terms]).map((line, index) => [
        line.instrument,
        index === 0 && !revision ? trade : this.renumbered(trade),
      ]),
    );
    const place = directory.instruments.get(instrument)?.kind === "bill" ? "NBP" : "KDPW";
    this.standing = instructionsFor(trade.terms, place).flatMap((one) =>
      directory.sidesOf(numbered.get(one.instrument) ?? trade, one),
    );
    for (const side of this.standing) this.write(side, false);
  }

  retract(): void {
    for (const side of this.standing) this.write(side, true);
    this.retracted = [...this.retracted, ...this.standing];
    this.standing = [];
  }

  /** The `SEME` of the last message for a side of an instruction. A reversal has none, nor has a side that was taken over. */
  referenceOf(
    { instruction: { leg, instrument, reverses }, own, receives }: Side,
    isWithdrawn: boolean,
  ): string | undefined {
    const isSame = (side: Side): boolean =>
      side.own === own &&
      side.receives === receives &&
      side.instruction.leg === leg &&
      side.instruction.instrument === instrument;
    const advised = (isWithdrawn ? this.retracted.findLast(isSame) : undefined) ?? this.standing.find(isSame);
    return advised === undefined || reverses !== undefined ? undefined : senderReference(advised.trade, leg, receives);
  }

  /** Cancels each message for which `dateOf` gives another date, and sends it anew. */
  move(dateOf: (side: Side) => string | undefined): void {
    for (const [index, side] of this.standing.entries()) {
      const settles = dateOf(side) ?? side.instruction.settles;
      if (settles === side.instruction.settles) continue;
      const moved = { ...side, trade: this.renumbered(side.trade), instruction: { ...side.instruction, settles } };
      this.standing[index] = moved;
      this.write(side, true);
      this.write(moved, false);
    }
  }

  private renumbered(trade: Numbered): Numbered {
    return { ...trade, serial: FIRST_SPARE_SERIAL + this.tradeDay.spares++ };
  }

  private write(side: Side, cancels: boolean): void {
    const opening = this.standing.find(
      ({ instruction: { leg, instrument }, own }) =>
        leg === "opening" && instrument === side.instruction.instrument && own === side.own,
    );
    this.send(side, () => writeSwift(side, cancels, opening?.trade));
  }
}
