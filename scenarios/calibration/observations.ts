import { z } from "zod";
import type { TableKind } from "../../venue/formats/files/columns.ts";
import { loadMarket } from "../../venue/formats/files/market-file.ts";
import { FIXING_DETAILS, type Headings, PRICE_HEADINGS } from "../../venue/formats/files/polish.ts";
import { DEFAULT_DATE, type Market } from "../../venue/reference/market.ts";
import { day, decode, price, size } from "../../venue/reference/schema.ts";
import { TRADE_COLUMNS } from "../../venue/report/trade-register.ts";
import { boundedPrice, type Placed, PRICE_TABLE, PriceFile, priceRow } from "../simulation/price-file.ts";

const rowSchema = priceRow.extend({
  size: size.optional(),
  side: z.enum(["buy", "sell"]).optional(),
  bid: price.optional(),
  ask: price.optional(),
  book: z.string().optional(),
  status: z.string().optional(),
});

const HEADINGS: Headings = {
  ...PRICE_HEADINGS,
  instrument: [...(PRICE_HEADINGS.instrument ?? []), "series"],
  price: [...(PRICE_HEADINGS.price ?? []), "fixing"],
  size: ["nominal", "nominał", "wartość nominalna"],
  side: ["aggressor"],
  bid: ["cena K", "cena kupna"],
  ask: ["cena S", "cena sprzedaży"],
};

const READ = [...Object.keys(rowSchema.shape), ...Object.values(HEADINGS).flat()];

const TABLE: TableKind = {
  ...PRICE_TABLE,
  schema: rowSchema.extend({ price: boundedPrice, bid: boundedPrice.optional(), ask: boundedPrice.optional() }),
  headings: HEADINGS,
  ignored: [...FIXING_DETAILS, ...TRADE_COLUMNS, "session", "source", "ytm_bid", "ytm_ask", "ytm_fixing"].filter(
    (one) => !READ.includes(one),
  ),
};

/** A price of the user's, which is a trade if it has a size. */
export type Observation = Placed<z.output<typeof rowSchema>>;

export interface Observations {
  readonly market: Market;
  /** In time order. */
  readonly rows: readonly Observation[];
}

/** Reads prices or trades. Of the `trades.csv` that `report` writes, it keeps the cash trades that stand. */
export function readObservations(file: string, marketFile: string | undefined): Observations {
  const table = new PriceFile(file, TABLE, rowSchema);
  const firstDay = table.firstDay ?? decode(day, DEFAULT_DATE);
  const market = loadMarket(marketFile, firstDay);
  const isWanted = ({ book = "cash", status }: z.output<typeof rowSchema>): boolean =>
    book === "cash" && status !== "cancelled";
  return { market, rows: table.placed(market.instruments, firstDay, market.settings.timeZone, isWanted) };
}
