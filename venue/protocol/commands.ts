import { z } from "zod";
import { WHOLE } from "../reference/decimal.ts";
import { describeProblem, listSome, quote } from "../reference/input-error.ts";
import { day, fields, integer, isObject, price, problemsWith, size, suggest } from "../reference/schema.ts";

const MAX_LABEL_LENGTH = 64;
const MAX_REASON_LENGTH = 500;

const labelError: z.core.$ZodErrorMap = ({ input }) =>
  input === undefined ? "is required" : `expected text of 1 to ${MAX_LABEL_LENGTH} characters, or a whole number`;

/** The sender's own name for something, echoed as it was given. */
export const label = z.union(
  [z.string().min(1, { error: labelError }).max(MAX_LABEL_LENGTH, { error: labelError }), z.int()],
  {
    error: labelError,
  },
);
export type Label = z.output<typeof label>;

export const side = z.enum(["buy", "sell"]);
export const repoKind = z.enum(["classic", "buy-sell-back"]);

const instrument = z.string().max(64).describe("A code or an ISIN");
const serial = integer(0, Number.MAX_SAFE_INTEGER);
const reason = z.string().max(MAX_REASON_LENGTH).regex(/\S/, "must not be blank");
const offer = label.describe("The offer's `ref`");
const show = size.describe("The most to show at a time (§21(6))");
const quoteSide = fields({ price, size, show: show.optional() });
const cashTerms = { instrument, side, price, size };
const repoTerms = {
  kind: repoKind,
  instrument,
  side: side.describe("What the sender does with the securities in the opening leg"),
  rate: price.refine((rate) => Math.abs(rate) < WHOLE, "must be between -100 and 100").describe("Percent a year"),
  size,
  start: day.describe("When the opening leg settles"),
  end: day.describe("When the closing leg settles"),
};

type Envelope<Type extends string> = { type: z.ZodLiteral<Type> } & Record<"id" | "ref", z.ZodOptional<typeof label>>;

function command<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  description: string,
  shape: Shape,
): z.ZodObject<z.util.Extend<Envelope<Type>, Shape>, z.core.$strict> {
  return fields({ type: z.literal(type), id: label.optional(), ref: label.optional(), ...shape }).describe(
    description,
  ) as never;
}

export const COMMANDS = [
  command("quote", "Enters or replaces the sender's two-sided quote, and makes it active.", {
    instrument,
    bid: quoteSide,
    ask: quoteSide,
  }),
  command("quote.suspend", "Takes the quote out of the book. A quote cannot be cancelled.", { instrument }),
  command("quote.resume", "Puts a suspended quote back, with a new time.", { instrument }),
  command("offer", "Rests one side in the cash book, after trading with what it crosses.", {
    ref: label,
    ...cashTerms,
    show: show.optional(),
  }),
  command("offer.amend", "Changes a cash or mid-price offer. Only a smaller size keeps its time.", {
    offer,
    price: price.optional(),
    size: size.optional().describe("The new remaining size"),
    show: show.nullable().optional().describe("The new shown part, or null to show all"),
  }).refine(
    (change) => change.price !== undefined || change.size !== undefined || change.show !== undefined,
    "give at least one of price, size and show",
  ),
  command("offer.suspend", "Takes an offer out of its book, to be resumed later.", { offer }),
  command("offer.resume", "Puts a suspended offer back, with a new time.", { offer }),
  command("offer.cancel", "Removes an offer for good.", { offer }),
  command("order", "Takes what rests in the cash book, up to `price`. The rest expires.", cashTerms),
  command("mid.offer", "Rests in the mid-price book, with `price` as its limit.", { ref: label, ...cashTerms }),
  command("mid.order", "Trades at the mid with what rests, with `price` as its limit. The rest expires.", cashTerms),
  command("repo.offer", "Rests in the repo book for its kind, security and dates.", {
    ref: label,
    ...repoTerms,
    named: z.boolean().optional().describe("Show the sender's code in the book. By default it is anonymous"),
  }),
  command("repo.order", "Asks the owner of one repo offer to confirm a trade, with `rate` as the limit.", {
    ...repoTerms,
    offerId: serial.optional().describe("An offer from `repo.book`. By default the best"),
  }),
  command("cancel.request", "Asks the other side to cancel a trade (Annex O).", { trade: serial, reason }),
  command("answer", "Accepts or refuses a request.", {
    request: serial,
    accept: z.boolean(),
    reason: reason.optional().describe("`credit-limit`, to refuse a repo"),
  }),
  command("repo.price", "Operator: feeds in an outside price for the next repo price fixing.", { instrument, price }),
  command("clock.advance", "Operator: moves the clock forward, firing all that falls due.", {
    to: z.string().max(64).describe('A time such as "09:30" (today) or "2026-02-12 10:30"'),
  }),
] as const;

type Schema = (typeof COMMANDS)[number];

/** A command as it is sent. */
export type Command = z.input<Schema>;
/** A command with its prices, sizes and dates as integers. */
export type Decoded<Type extends Command["type"] = Command["type"]> = Extract<z.output<Schema>, { type: Type }>;

/** All that is kept of a message that is not a command: why, and the labels that its answer echoes. */
export interface Malformed {
  readonly type: "malformed";
  readonly message: string;
  readonly id?: Label | undefined;
  readonly ref?: Label | undefined;
}

const SCHEMAS = new Map<unknown, Schema>(COMMANDS.map((schema) => [schema.shape.type.value, schema]));
const compiled = new Map<Schema, Schema>();

export function decodeCommand(input: unknown): Decoded | Malformed {
  if (!isObject(input)) return malformed(input, `expected an object with a type, not ${quote(input)}`);
  const schema = SCHEMAS.get(input.type);
  if (schema === undefined) return malformed(input, describeBadType(input.type));
  let parser = compiled.get(schema);
  if (parser === undefined) compiled.set(schema, (parser = z.compile(schema)));
  const result = parser.safeParse(input);
  return result.success
    ? result.data
    : malformed(input, listSome(problemsWith(schema, input).map(describeProblem), "; "));
}

export function malformed(input: unknown, message: string): Malformed {
  const labels = isObject(input) ? input : {};
  return { type: "malformed", message, id: label.safeParse(labels.id).data, ref: label.safeParse(labels.ref).data };
}

function describeBadType(type: unknown): string {
  if (typeof type !== "string") return 'type: is required, as text such as "order"';
  return `type: ${quote(type)} is not a command; ${suggest(type, [...SCHEMAS.keys()].map(String))}`;
}
