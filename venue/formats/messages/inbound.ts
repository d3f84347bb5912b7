import type { Decoded } from "../../protocol/commands.ts";
import { PROTOCOL, reject, type Rejection } from "../../protocol/rejection.ts";
import { InputError, quote } from "../../reference/input-error.ts";
import type { Participant } from "../../reference/participant.ts";
import { Revision } from "../../reference/revision.ts";
import { decode } from "../../reference/schema.ts";
import { currenciesOf, type Settings, settingsSchema } from "../../reference/settings.ts";
import { readSettlementInstruction } from "../iso20022/inbound-instruction.ts";
import { readSftrReport } from "../iso20022/inbound-sftr.ts";
import { readCollateralInstruction } from "../kdpw/collateral-instruction.ts";
import { readBulkReport } from "../kdpw/repository-messages.ts";
import { readFacilityMessage } from "../swift/facility.ts";
import { isSwift } from "../swift/reader.ts";
import { readXml } from "../xml/reader.ts";

type Meaning = Decoded<
  | "collateral.post"
  | "collateral.release"
  | "instruction.match"
  | "report.submit"
  | "facility.request"
  | "facility.cancel"
>;

/** The command that a message amounts to. */
export function readMessage(
  text: string,
  sender: Pick<Participant, "kdpwCode">,
  revision = new Revision(),
  settings: Settings = decode(settingsSchema, {}),
): Meaning | Rejection {
  try {
    if (isSwift(text) && !revision.keeps("readsOnlyXml")) return readFacilityMessage(text);
    const root = readXml(text);
    const isWhole = !revision.keeps("messagesReadInPart");
    const [body] = revision.keeps("noBackOffice") ? [] : root.children;
    if (root.name === "KDPWDocument" && body?.name.startsWith("trar.")) return readBulkReport(root, sender);
    if (root.name === "Document" && body?.name === "SctiesFincgRptgTxRpt") return readSftrReport(root);
    if (root.name === "KDPWDocument") return readCollateralInstruction(root, sender, isWhole, currenciesOf(settings));
    if (root.name === "Document") return readSettlementInstruction(root, isWhole, settings.timeZone);
    throw new InputError(`expected KDPWDocument (colr.ins) or Document (sese.023), not ${quote(root.name)}`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return reject("bad-message", PROTOCOL, `text: ${error.message}`);
  }
}
