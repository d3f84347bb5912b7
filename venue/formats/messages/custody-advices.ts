import type { EventOf } from "../../protocol/events.ts";
import type { Revision } from "../../reference/revision.ts";
import {
  failureStatus,
  type References,
  statusesOf,
  writeSwiftConfirmation,
  writeSwiftStatus,
} from "../swift/mt545-mt548.ts";
import type { Side } from "./directory.ts";
import type { SwiftAdvices } from "./swift-advices.ts";

/** Sends a message whose text is written only if it is read. */
export type Send = (
  format: EventOf<"message">["format"],
  participant: string,
  trade: number | undefined,
  write: () => string,
) => void;

/** The MT545, MT547 and MT548 messages for the sides that have custodians. */
export class CustodyAdvices {
  private readonly revision: Revision;
  private readonly send: Send;
  private sent = 0;

  constructor(revision: Revision, send: Send) {
    this.revision = revision;
    this.send = send;
  }

  tellStatus(side: Side, advices: SwiftAdvices, event: EventOf<"instruction.status">): void {
    this.tell("MT548", side, advices, event.status === "withdrawn", (references) =>
      writeSwiftStatus(side, references, statusesOf(event, side.own.code)),
    );
  }

  tellFailure(side: Side, advices: SwiftAdvices, { reason, participant }: EventOf<"settlement.failed">): void {
    this.tell("MT548", side, advices, false, (references) =>
      writeSwiftStatus(side, references, [failureStatus(reason, participant === side.own.code)]),
    );
  }

  /** Each trade is confirmed, even if it was netted, since each was advised. */
  confirm(side: Side, advices: SwiftAdvices, settledOn: string): void {
    this.tell(side.receives ? "MT545" : "MT547", side, advices, false, (references) =>
      writeSwiftConfirmation(side, references, settledOn),
    );
  }

  private tell(
    format: "MT545" | "MT547" | "MT548",
    side: Side,
    advices: SwiftAdvices,
    isWithdrawn: boolean,
    write: (references: References) => string,
  ): void {
    if (side.own.custodian === undefined || this.revision.keeps("noBackOffice")) return;
    const references = {
      own: `CSD${String(++this.sent).padStart(13, "0")}`,
      related: advices.referenceOf(side, isWithdrawn),
    };
    this.send(format, side.own.code, side.instruction.trade, () => write(references));
  }
}
