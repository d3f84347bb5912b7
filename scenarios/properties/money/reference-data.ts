import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { EventOf, Untimed, VenueEvent } from "../../../venue/protocol/events.ts";
import { known } from "../../../venue/reference/guards.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { formatDay, formatInstant, parseInstant } from "../../../venue/reference/time.ts";
import { groupOn, isClosedOn, lastTradingDayOf } from "../model/calendar.ts";
import { accruedPerBond, cashSettlementDay } from "./bonds.ts";
import { moneyText, priceText } from "./fraction.ts";
import { type Predictions, requireFields } from "./predictions.ts";
import type { Records, Security } from "./records.ts";
import { previousCloseOf } from "./repo-prices.ts";
import type { Rule } from "./rule.ts";

type Controls = Pick<Decoded<"controls.set">, "collar" | "breaker" | "largest" | "haltSeconds">;

/** §18(1) and §19: whether a cash trade in a security is possible today, halts apart. */
export function standingOf(
  { instrument, delistedOn }: Security,
  records: Records,
): "ended" | "unissued" | "closed-period" | "admitted" {
  const { today, settings, settlement } = records;
  if (delistedOn !== undefined || today > lastTradingDayOf(instrument, settings, settlement)) return "ended";
  const settles = cashSettlementDay(today, records);
  if ((instrument.issueDate ?? today) > settles) return "unissued";
  return isClosedOn(settles, instrument, records) ? "closed-period" : "admitted";
}

/** §18(3), §31(4), §32 and Annex M I(4): what the venue tells of its securities, its participants and its public data. */
export class ReferenceData implements Rule {
  readonly #records: Records;
  readonly #predictions: Predictions;
  /** What the operator has recalibrated, by security, and its last command to do so. */
  readonly #controls = new Map<string, Controls>();
  #recalibration: Controls = {};

  constructor(records: Records, predictions: Predictions) {
    this.#records = records;
    this.#predictions = predictions;
  }

  predicts({ type }: VenueEvent): boolean {
    return type === "instrument" || type === "participants" || type === "publication";
  }

  obey(command: Decoded, participant: string): void {
    const records = this.#records;
    if (command.type === "controls.set") this.#recalibration = command;
    else if (command.type === "participants.query")
      this.#predictions.expect({ type: "participants", participant, participants: this.#participants() });
    else if (command.type === "instrument.query") {
      const asked =
        command.instrument === undefined ? records.securities.values() : [records.security(command.instrument)];
      for (const security of asked) this.#predictions.expect(this.#termsOf(security, participant));
    } else if (command.type === "publication.set") {
      const { status, reason, extraMinutes, expectedUntil: until } = command;
      const expectedUntil =
        until &&
        formatInstant(Number(parseInstant(until, records.today, records.settings.timeZone)), records.settings.timeZone);
      this.#predictions.expect({ type: "publication", status, reason, extraMinutes, expectedUntil });
    }
  }

  hear(event: VenueEvent): void {
    if (event.type === "forwarded" && event.close !== undefined) {
      const security = this.#records.security(String(event.command.instrument));
      requireFields(event, { close: priceText(previousCloseOf(security, this.#records).price) });
    }
    if (event.type !== "controls") return;
    const given = Object.entries<unknown>(this.#recalibration).filter(([, value]) => value !== undefined);
    this.#controls.set(event.instrument, { ...this.#controls.get(event.instrument), ...Object.fromEntries(given) });
  }

  #participants(): EventOf<"participants">["participants"] {
    return [...this.#records.members.values()]
      .filter(({ isExcluded }) => !isExcluded)
      .map(({ role, terms: { code, name, bic, lei, kdpwCode, custodian, clearingMember } }) => ({
        ...{ code, name, role, bic: known(bic), lei: known(lei), kdpwCode: known(kdpwCode) },
        usesSettlementAgent: custodian !== undefined || clearingMember !== undefined,
      }));
  }

  #termsOf(security: Security, participant: string): Untimed<EventOf<"instrument">> {
    const records = this.#records;
    const { today, settings, settlement } = records;
    const { code, instrument, delistedOn = Infinity } = security;
    const { isin, benchmark, fixing = benchmark } = instrument;
    const [group, standing] = [groupOn(today, instrument, settings), standingOf(security, records)];
    const usual = settings.groups[group];
    const settles = cashSettlementDay(today, records);
    const set = this.#controls.get(code) ?? {};
    return {
      ...{ type: "instrument", participant, instrument: code, isin, group, benchmark, fixing },
      baskets: this.#basketsOf(instrument),
      status: standing === "admitted" ? security.status : standing,
      lastTradingDay: formatDay(Math.min(delistedOn, lastTradingDayOf(instrument, settings, settlement))),
      settles: formatDay(settles),
      accrued: moneyText(accruedPerBond(settles, instrument, records).round()),
      spreadTicks: benchmark ? (usual.spreadTicks ?? undefined) : undefined,
      previousClose: priceText(previousCloseOf(security, records).price),
      referencePrice: priceText(security.reference),
      collar: priceText(set.collar ?? usual.collar),
      breaker: priceText(set.breaker ?? usual.breaker),
      largest: set.largest ?? sizesIn(settings, instrument.currency).largest,
      haltSeconds: set.haltSeconds ?? settings.cash.haltSeconds,
    };
  }

  /** Annex R §5(1): by default a basket holds the PLN fixing bonds that are not indexed. */
  #basketsOf({ code, isin, kind, currency, benchmark, fixing = benchmark }: Instrument): string[] {
    const fits =
      fixing && currency === this.#records.settings.conventions.currency && kind !== "bill" && kind !== "indexed";
    return Object.entries(this.#records.settings.generalCollateral.baskets)
      .filter(([, names]) => (names === "all" ? fits : names.includes(code) || names.includes(isin)))
      .map(([basket]) => basket);
  }
}
