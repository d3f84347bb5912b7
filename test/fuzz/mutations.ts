import fc from "fast-check";
import { InputError } from "../../venue/reference/input-error.ts";

/** `FUZZ_SCALE=50 FUZZ_SEED=7` searches further than the committed run does. */
export const runs = (count) => ({
  numRuns: Math.ceil(count * Number(process.env.FUZZ_SCALE ?? 1)),
  seed: Number(process.env.FUZZ_SEED ?? 1),
  endOnFailure: true,
});

const MARKS = [
  ..."\"',;:|\t\n\r #&*!?-[]{}<>%=.\\/0\0\ufeff\u00a0ł",
  "<<: ",
  "&a ",
  "*a",
  "---\n",
  "!!set ",
  "&#0;",
  "]]>",
];
const ODD = [
  ...[null, true, false, 0, -1, 1, 2, 0.5, 1e15, 1e308, "", " ", "x", "0", "-1", "1e9", "1,000", "9".repeat(50)],
  ...["__proto__", "constructor", "toString", "OPS", "CCP", "MM1", "MT1", "PLN", "EUR", "DS1033", "\ud800", "\0"],
  ...["00:00", "23:59", "1997-01-01", "2026-02-10", "2199-12-31", "2026-02-30", "9999-01-01T00:00:00Z"],
  ...[[], [null], [[]], {}, { type: "trade" }, { toString: 1 }],
];

const place = fc.noBias(fc.nat(1e6));
const pick = (choices) => place.map((index) => choices[index % choices.length]);

/** The text with a few stretches cut, replaced, or copied from elsewhere in it. */
export function mutatedText(text) {
  const copy = fc.tuple(place, fc.nat(60)).map(([at, length]) => text.substr(at % text.length, length));
  const put = fc.oneof(
    pick(MARKS),
    pick(ODD.filter((one) => typeof one === "string")),
    copy,
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  const edit = (before, [at, cut, added]) =>
    before.slice(0, at % text.length) + added + before.slice((at % text.length) + cut);
  return fc
    .array(fc.tuple(place, fc.nat(8), put), { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce(edit, text));
}

/** The text in some encoding, with a few bytes overwritten. */
export function mutatedBytes(text) {
  const edits = fc.array(fc.tuple(place, fc.noBias(fc.nat(255))), { minLength: 1, maxLength: 3 });
  return fc.tuple(pick(["utf8", "utf8", "utf16le", "latin1"]), edits).map(([encoding, changes]) => {
    const bytes = Buffer.from(text, encoding);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    return bytes;
  });
}

function slotsOf(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])]);
}

/** JSON data with a part or two removed, made odd, or replaced by another part. It gets past the syntax. */
export function mutatedValue(value) {
  const edit = fc.tuple(place, pick(["remove", "odd", "odd", "other", "namesake"]), place);
  return fc.array(edit, { minLength: 1, maxLength: 2 }).map((edits) => {
    const result = structuredClone(value);
    for (const [at, how, from] of edits) {
      const slots = slotsOf(result);
      if (slots.length === 0) break;
      const [owner, key] = slots[at % slots.length];
      const donors = how === "namesake" ? slots.filter(([, name]) => name === key) : slots;
      const [donor, name] = donors[from % donors.length];
      if (how !== "remove") owner[key] = structuredClone(how === "odd" ? ODD[from % ODD.length] : donor[name]);
      else if (Array.isArray(owner)) owner.splice(Number(key), 1);
      else Reflect.deleteProperty(owner, key);
    }
    return result;
  });
}

/** Whether the work was refused. Any error but an InputError is a crash, and is thrown on. */
export async function isRefused(work) {
  try {
    await work();
    return false;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}
