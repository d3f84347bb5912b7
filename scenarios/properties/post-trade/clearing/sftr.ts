import type { EventOf } from "../../../../venue/protocol/events.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { CLEARING_HOUSE_LEI } from "../../../../venue/reference/identifiers.ts";
import { CLEARING_HOUSE } from "../../../../venue/reference/participant.ts";
import { formatDay, formatInstant } from "../../../../venue/reference/time.ts";
import type { Account } from "./members.ts";
import type { Cleared, House, Side } from "./state.ts";

type Action = EventOf<"repo.reported">["action"];

const LETTERS = { new: "N", corrected: "R", modified: "M", cancelled: "E", terminated: "C" };

/** SFTR: the clearing house reports its own side of a novated repo, and a member's side if the account asks for that. */
export function reportRepo(house: House, cleared: Cleared, action: Action): void {
  if (action === "modified") cleared.modifiedOn = formatDay(house.today);
  for (const isBuyer of [true, false]) reportSide(house, cleared, action, isBuyer);
}

/** A defaulter's repo is terminated, and its taker has a new one. */
export function reportTakeover(house: House, cleared: Cleared, successorOf: (side: Side) => Side): void {
  for (const isBuyer of [true, false]) {
    const name = isBuyer ? "buy" : "sell";
    const { side, takeovers } = cleared.reported[name];
    if (successorOf(side) === side) continue;
    reportSide(house, cleared, "terminated", isBuyer);
    cleared.reported[name] = { side: successorOf(side), since: house.now, takeovers: takeovers + 1 };
    reportSide(house, cleared, "new", isBuyer);
  }
}

function reportSide(house: House, cleared: Cleared, action: Action, isBuyer: boolean): void {
  const { terms, reported, isNovated: novated } = cleared;
  if (terms.end === undefined) return;
  const [own, other] = (isBuyer ? [reported.buy, reported.sell] : [reported.sell, reported.buy]).map(
    ({ side }) => side.account,
  ) as [Account, Account];
  const expect = (participant: string, buys: boolean, lei: string, otherLei: string): void => {
    const report = {
      ...fieldsOf(house, cleared, action, isBuyer, buys),
      counterparty: lei,
      otherCounterparty: otherLei,
    };
    house.expect({
      type: "repo.reported",
      participant,
      trade: terms.trade,
      action,
      side: buys ? "buy" : "sell",
      lei,
      otherLei,
      novated,
      report,
    });
  };
  if (novated) expect(CLEARING_HOUSE, !isBuyer, CLEARING_HOUSE_LEI, own.lei ?? own.member.lei);
  if (own.reporting && own.lei !== undefined)
    expect(own.member.code, isBuyer, own.lei, novated ? CLEARING_HOUSE_LEI : (other.lei ?? other.member.lei));
}

/** After the table of a repo's fields in the manual. */
function fieldsOf(
  house: House,
  cleared: Cleared,
  action: Action,
  isBuyer: boolean,
  buys: boolean,
): EventOf<"repo.reported">["report"] {
  const { terms, isNovated, modifiedOn = "" } = cleared;
  const { since, takeovers } = cleared.reported[isBuyer ? "buy" : "sell"];
  const uti = [CLEARING_HOUSE_LEI, terms.reference, isNovated ? (isBuyer ? "B" : "S") : "", takeovers || ""].join("");
  const key = { action: LETTERS[action], uti, regime: "SFTR" };
  const executed = takeovers === 0 ? terms.time : formatInstant(since, house.settings.timeZone);
  const maturity = [executed.slice(0, 10), known(terms.end)].sort()[1];
  if (action === "cancelled") return key;
  if (action === "terminated") return { ...key, termination: [formatDay(house.today), maturity].sort()[0] };
  const isins = (terms.securities ?? [terms]).map(({ instrument }) => house.security(instrument).isin);
  return {
    ...key,
    ...(action !== "new" && { date: [executed.slice(0, 10), modifiedOn].sort()[1] }),
    ...{ side: buys ? "B" : "S", contractType: "REPO", underlyingType: isins.length === 1 ? "I" : "B" },
    ...{
      underlying: isins.slice(0, 27).join("-"),
      quantity: String(terms.size),
      currency: terms.currency,
      notional: terms.amount,
    },
    ...{ venue: takeovers === 0 ? "TBSP" : "XXXX", executed, effective: terms.settles, maturity, cleared: isNovated },
    ...(isNovated && { clearedAt: formatInstant(since, house.settings.timeZone), ccp: CLEARING_HOUSE_LEI }),
    ...{ fixedRate1: terms.rate, fixedDayCount: `Actual/${house.settings.repo.yearDays[terms.currency]}` },
  };
}
