import type { VenueEvent } from "../../../../venue/protocol/events.ts";
import type { Money, Price } from "../../../../venue/reference/decimal.ts";
import type { Day } from "../../../../venue/reference/time.ts";
import { groupOn } from "../../model/calendar.ts";
import { faceOf } from "../../money/bonds.ts";
import { costOf } from "../../money/costs.ts";
import { exact, type Fraction, priceOf, sum } from "../../money/fraction.ts";
import { share } from "../amounts.ts";
import type { Institution } from "../institution.ts";
import { isClearedByVenue } from "../legs.ts";
import type { Pledge } from "./members.ts";

/** The prices at which the clearing house values positions and collateral. */
export class Prices {
  readonly #house: Institution;
  #eurRate: Price;
  #nextEurRate: Price;
  /** By security: the last fixing or reference price, and the trades since that still stand. */
  readonly #prices = new Map<string, { readonly price: Price; readonly trade?: number }[]>();
  /** What one bond costs, by security and date. Margin asks for the same ones after every trade. */
  readonly #costs = new Map<string, { readonly price: Price; readonly cost: Fraction }>();

  constructor(house: Institution) {
    this.#house = house;
    this.#eurRate = this.#nextEurRate = house.settings.fees.eurRate;
  }

  hear(event: VenueEvent): void {
    switch (event.type) {
      case "trade": {
        if (["negotiated", "repo"].includes(event.book) || isClearedByVenue(this.#house, event)) return;
        const prices = this.#prices.get(event.instrument) ?? [];
        prices.push({ price: priceOf(event.price), trade: event.trade });
        return void this.#prices.set(event.instrument, prices);
      }
      case "trade.cancelled": {
        const standing = this.#prices.get(event.instrument)?.filter(({ trade }) => trade !== event.trade);
        return void this.#prices.set(event.instrument, standing ?? []);
      }
      case "fixing":
        return void this.#prices.set(event.instrument, [{ price: priceOf(event.price) }]);
      case "controls":
        if (event.repriced) this.#prices.set(event.instrument, [{ price: priceOf(event.referencePrice) }]);
        return;
      case "eur.rate":
        this.#nextEurRate = priceOf(event.rate);
        return;
      case "holiday":
      case "instrument.rate":
      case "instrument.ratio":
        return this.#costs.clear();
      default:
    }
  }

  /** The operator's rate applies from the end of the day or, if it came later, from the start of the next. */
  useNewEurRate(): void {
    this.#eurRate = this.#nextEurRate;
  }

  /** Whole bonds at the latest price, with interest accrued to `settles`, in the security's own currency. */
  value(code: string, size: number, settles: Day): Money {
    const security = this.#house.security(code);
    const price = this.#prices.get(code)?.at(-1)?.price ?? security.referencePrice ?? security.issuePrice ?? 0;
    const key = `${code} ${settles}`;
    let one = this.#costs.get(key);
    if (one?.price !== price) {
      one = { price, cost: costOf({ price, size: faceOf(security), settles }, security, this.#house) };
      this.#costs.set(key, one);
    }
    return one.cost.times(BigInt(size) / BigInt(faceOf(security))).round();
  }

  inOwnCurrency(amount: Money, currency: string): Money {
    return currency === this.#house.settings.conventions.currency
      ? amount
      : exact(amount).times(this.#eurRate).over(10_000).round();
  }

  /** What collateral counts for, in PLN: a security loses its group's haircut, and anything in EUR a further one. */
  afterHaircuts(...pledges: readonly Pick<Pledge, "asset" | "amount">[]): Money {
    const { settings, securities, today } = this.#house;
    const { haircut, eurHaircut } = settings.collateral;
    return sum(
      pledges.map(({ asset, amount }) => {
        const security = securities.get(asset);
        let value = security === undefined ? amount : this.value(asset, Number(amount / 100n), today);
        if (security !== undefined) value -= share(value, haircut[groupOn(today, security, settings)]);
        if ((security?.currency ?? asset) === settings.conventions.currency) return value;
        value = this.inOwnCurrency(value, "EUR");
        return value - share(value, eurHaircut);
      }),
    );
  }
}
