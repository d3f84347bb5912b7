import { couponRate, decodeInstrument, indexRatio, type Instrument } from "../reference/instrument.ts";
import { decode } from "../reference/schema.ts";
import type { VenueEvent } from "./events.ts";

/** The securities of a running venue: those that it began with, and what the operator has listed and published since. */
export class Instruments {
  private readonly listed: Instrument[] = [];
  private readonly byName = new Map<string, Instrument>();

  /** It keeps copies, and changes them in place, so that whoever holds one has its latest rates. */
  constructor(instruments: readonly Instrument[]) {
    for (const instrument of instruments) this.add({ ...instrument });
  }

  /** In the order of their listing. A delisted security stays, since it still settles and pays. */
  get all(): readonly Instrument[] {
    return this.listed;
  }

  /** By code or ISIN. */
  get(name: string): Instrument | undefined {
    return this.byName.get(name);
  }

  /** Returns the security that an event has added or changed. Hearing an event twice does no harm. */
  apply(event: VenueEvent): Instrument | undefined {
    switch (event.type) {
      case "instrument.listed":
        return this.byName.has(event.instrument) ? undefined : this.add(decodeInstrument(event.terms));
      case "instrument.rate":
        return this.publish(event, "rates", decode(couponRate, event.rate));
      case "instrument.ratio":
        return this.publish(event, "indexRatios", decode(indexRatio, event.ratio));
      default:
        return undefined;
    }
  }

  private add(instrument: Instrument): Instrument {
    this.listed.push(instrument);
    this.byName.set(instrument.code, instrument).set(instrument.isin, instrument);
    return instrument;
  }

  private publish(
    { instrument: code, date }: { instrument: string; date: string },
    key: "rates" | "indexRatios",
    value: number,
  ): Instrument | undefined {
    const instrument = this.get(code);
    return instrument && Object.assign(instrument, { [key]: { ...instrument[key], [date]: value } });
  }
}
