import { type Instruction, PLACE_BICS } from "../../protocol/instructions.ts";
import { Instruments } from "../../protocol/instruments.ts";
import { known } from "../../reference/guards.ts";
import { CLEARING_HOUSE_BIC, CLEARING_HOUSE_LEI } from "../../reference/identifiers.ts";
import type { Instrument } from "../../reference/instrument.ts";
import type { Market } from "../../reference/market.ts";
import { CLEARING_HOUSE } from "../../reference/participant.ts";
import type { Settings } from "../../reference/settings.ts";
import { KDPW_CCP_CODE } from "../xml/namespaces.ts";
import type { Numbered } from "./references.ts";

export interface Party {
  readonly code: string;
  readonly name: string | undefined;
  readonly bic: string;
  readonly lei: string;
  readonly kdpwCode: string;
  readonly custodian: string | undefined;
  /** The BIC of whoever settles for it. */
  readonly agent: string;
  readonly account: string;
}

/** An instruction as one of its sides sees it. */
export interface Side {
  readonly trade: Numbered;
  readonly instruction: Instruction;
  readonly instrument: Instrument;
  readonly receives: boolean;
  readonly own: Party;
  readonly deliverer: Party;
  readonly receiver: Party;
  readonly placeBic: string;
}

/** The names and numbers by which messages know the parties and the securities. */
export class Directory {
  readonly settings: Settings;
  readonly instruments: Instruments;
  readonly parties = new Map<string, Party>();

  constructor({ participants, instruments, settings }: Market) {
    this.settings = settings;
    this.instruments = new Instruments(instruments);
    const clearingHouse = {
      code: CLEARING_HOUSE,
      bic: CLEARING_HOUSE_BIC,
      lei: CLEARING_HOUSE_LEI,
      kdpwCode: KDPW_CCP_CODE,
    };
    for (const { code, name, bic, lei, kdpwCode, custodian } of [
      ...participants,
      { name: undefined, custodian: undefined, ...clearingHouse },
    ]) {
      this.parties.set(code, {
        code,
        name,
        bic: known(bic),
        lei: known(lei),
        kdpwCode: known(kdpwCode),
        custodian: custodian?.bic,
        agent: custodian?.bic ?? known(bic),
        account: custodian?.account ?? code,
      });
    }
  }

  /** Those that are participants'. None if someone's own clearing house names what the market does not have. */
  sidesOf(trade: Numbered, instruction: Instruction): Side[] {
    const instrument = this.instruments.get(instruction.instrument);
    const [deliverer, receiver] = [this.parties.get(instruction.deliverer), this.parties.get(instruction.receiver)];
    if (instrument === undefined || deliverer === undefined || receiver === undefined) return [];
    const placeBic = PLACE_BICS[instruction.place];
    return [
      { trade, instruction, instrument, receives: true, own: receiver, deliverer, receiver, placeBic },
      { trade, instruction, instrument, receives: false, own: deliverer, deliverer, receiver, placeBic },
    ].filter(({ own }) => own.code !== CLEARING_HOUSE);
  }
}
