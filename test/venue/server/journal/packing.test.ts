import fc from "fast-check";
import { expect, test } from "vitest";
import { Packer } from "../../../../venue/server/journal/packing.ts";

const throughText = (value) => JSON.parse(JSON.stringify(value));

function expectRoundTrip(values) {
  const [writer, reader] = [new Packer(), new Packer()];
  expect(JSON.stringify(values.map((value) => reader.unpack(throughText(writer.pack(value)))))).toBe(
    JSON.stringify(values),
  );
}

test("the first object of a layout is written whole, and later ones by its number", () => {
  const packer = new Packer();
  const quote = (price) => ({
    type: "quote",
    bid: { price, size: 5 },
    ask: { price: price + 1, size: 5 },
    ref: undefined,
  });
  expect([1, 3].map((price) => packer.pack(quote(price)))).toEqual([
    { type: "quote", bid: { price: 1, size: 5 }, ask: { price: 2, size: 5 } },
    [1, 3, 5, 4, 5],
  ]);
});

test("any values come back as JSON would give them, keys in order", () => {
  // Few keys, so that layouts repeat, nest in themselves and differ only in `type`.
  const key = fc.constantFrom("type", "a", "b", "at", "0", "__proto__");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, "a", "type", "", null, true, undefined, 1.5),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }).map(Object.fromEntries),
    ),
  }));
  fc.assert(
    fc.property(
      fc.array(
        value.filter((one) => one !== undefined),
        { maxLength: 40, size: "max" },
      ),
      expectRoundTrip,
    ),
    {
      numRuns: 300,
    },
  );
});

test("so does an object that has the same new layout as one inside it", () => {
  expectRoundTrip([{ a: 0, b: 0 }, { a: [{ a: 0 }] }]);
});

test("so do they once there are too many layouts to number", () => {
  const many = Array.from({ length: 17_000 }, (_, index) => ({ [`key${index}`]: { index } }));
  expectRoundTrip([...many, ...many]);
});

test.each([
  [[2, 1], /number of a layout/],
  [[], /number of a layout/],
  [[1], /has 0 values, and its layout 1/],
  [[1, 1, 2], /has 2 values, and its layout 1/],
  [JSON.parse(`${"[0,".repeat(400)}1${"]".repeat(400)}`), /nested over 300/],
  [JSON.parse(`${'{"a":'.repeat(400)}1${"}".repeat(400)}`), /nested over 300/],
])("case %# is refused", (packed, message) => {
  const packer = new Packer();
  packer.unpack({ a: 1 });
  expect(() => packer.unpack(packed)).toThrow(message);
});
