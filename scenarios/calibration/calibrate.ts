import { stringify } from "yaml";
import { presetSchema } from "../../clients/bots/preset.ts";
import { describeProblem, InputError } from "../../venue/reference/input-error.ts";
import { problemsWith } from "../../venue/reference/schema.ts";
import { formatDay, localDay } from "../../venue/reference/time.ts";
import { presetOf } from "../simulation/preset-file.ts";
import { fitCurve } from "./fit-curve.ts";
import { fitRivals, fitTakers } from "./fit-flow.ts";
import { readObservations } from "./observations.ts";
import { seriesOf } from "./yield-moves.ts";
const LEAST_MOVES = 10;

/**
 * Returns the text of a preset that is fitted to a table of prices or trades.
 * @throws InputError if the table is faulty, too short, or asks for more than a preset allows.
 */
export function calibrate(file: string, marketFile: string | undefined): string {
  const observations = readObservations(file, marketFile);
  const base = presetOf({});
  const series = seriesOf(observations);
  const moves = series.reduce((count, one) => count + one.moves.length, 0);
  const fitted = {
    curve: moves >= LEAST_MOVES ? fitCurve(series, base) : undefined,
    rivals: fitRivals(observations),
    takers: fitTakers(observations, base),
  };
  const tooFew = `${moves} changes of yield, where ${LEAST_MOVES} are needed. Floaters and bonds in their last year have none`;
  if (Object.values(fitted).every((part) => part === undefined))
    throw new InputError(`${file}: there is nothing to fit. It has no sizes, no bids and asks, and ${tooFew}`);

  const written: unknown = JSON.parse(
    JSON.stringify(fitted, (_, value: unknown) => (typeof value === "number" ? Number(value.toPrecision(3)) : value)),
  );
  const [problem] = problemsWith(presetSchema, written);
  if (problem !== undefined)
    throw new InputError(
      `${file}: it asks for more than the model can do (${describeProblem(problem)}). Check its prices and the unit of its sizes`,
    );

  const { rows } = observations;
  const [from, to] = [rows[0], rows.at(-1)].map((row) =>
    formatDay(localDay(row?.at ?? 0, observations.market.settings.timeZone)),
  );
  const notes = [
    `Fitted by tbsp-sim calibrate to ${rows.length} rows, from ${from} to ${to}. What is left out is as in calm.`,
    fitted.curve
      ? `The curve rests on ${moves} changes of yield in ${series.length} of the securities.`
      : `The curve is not fitted: there are ${tooFew}.`,
    ...(fitted.rivals ? [] : ["The rivals are not fitted: no row has a bid and an ask."]),
    ...(fitted.takers ? [] : ["The takers are not fitted: no row has a size."]),
  ];
  return `${notes.map((note) => `# ${note}\n`).join("")}${stringify(written, { collectionStyle: "block" })}`;
}
