import { label } from "../../protocol/command-parts.ts";
import type { Decoded } from "../../protocol/commands.ts";
import { code } from "../../reference/identifiers.ts";
import type { Participant } from "../../reference/participant.ts";
import { day, money } from "../../reference/schema.ts";
import type { Currency } from "../../reference/settings.ts";
import { KDPW_CCP_CODE, KDPW_NAMESPACE } from "../xml/namespaces.ts";
import type { XmlNode } from "../xml/reader.ts";
import { insist, read, readNumber } from "../xml/values.ts";

/** The command that a `colr.ins` amounts to. */
export function readCollateralInstruction(
  root: XmlNode,
  { kdpwCode = "none" }: Pick<Participant, "kdpwCode">,
  isWhole: boolean,
  currencies: readonly Currency[],
): Decoded<"collateral.post" | "collateral.release"> {
  const [body, another] = root.children;
  if (body?.name.startsWith("colr.ins.001.") !== true || another !== undefined) {
    throw root.fault("expected exactly one colr.ins.001 message");
  }
  insist(root, "namespace", root.namespace, KDPW_NAMESPACE + body.name);
  insist(root, "Rcvr", root.attribute("Rcvr"), KDPW_CCP_CODE);
  insist(root, "Sndr", root.attribute("Sndr"), kdpwCode);
  const details = body.get("CollDtls");
  const member = details.get("ClrgMmbInf/ClrgMmbId");
  insist(member, "KDPWMmbId", member.get("KDPWMmbId").text, kdpwCode);
  const named = member.find("KDPWSafAcct");
  const amount = readNumber(details.get("CollBal/Bal"), money);
  if (amount === 0n) throw details.get("CollBal/Bal").fault("must be above 0");
  const command = {
    type: details.get("CollBal/CdtDbtInd").choose({ CRDT: "collateral.post", DBIT: "collateral.release" } as const),
    ref: read(body.get("GnlInf/SndrMsgRef"), label),
    asset: details.get("Ccy").choose(Object.fromEntries(currencies.map((code) => [code, code]))),
    amount,
    purpose: details.get("BalTp").choose({ MAGB: "deposit", MATS: "margin", PAGB: "fund" } as const),
    account: named && read(named, code),
    date: read(details.get("SttlmDt"), day),
  };
  if (isWhole) {
    const general = root.get(body.name).get("GnlInf");
    general.skip("CreDtTm");
    general.find("FuncOfMsg")?.choose({ NEWM: true });
    const stated = details.get("CollBal/Bal");
    insist(stated, "Ccy", stated.attribute("Ccy") ?? command.asset, command.asset);
    root.refuseUnread();
  }
  return command;
}
