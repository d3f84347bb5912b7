import { expect, test } from "vitest";
import { Venue } from "../../../../venue/index.ts";
import { EventDigest } from "../../../../venue/server/journal/digest.ts";

const venue = new Venue();
venue.advanceTo("10:00");
const terms = { instrument: "DS1033", price: 107.3, size: "5m" };
const EVENTS = JSON.parse(
  JSON.stringify([
    ...venue.submit("MM1", { type: "offer", ref: "a", side: "sell", ...terms, size: "10m" }),
    ...venue.submit("MT1", { type: "order", side: "buy", ...terms }),
  ]),
);

function digestOf(events) {
  const digest = new EventDigest();
  for (const event of events) digest.add(event);
  return digest.take();
}

function changed(value) {
  if (Array.isArray(value)) return value.map((level) => ({ ...level, size: level.size + 1 }));
  return typeof value === "number" ? value + 1 : value.replace(/.(?=\+01:00$|$)/, (last) => (last === "1" ? "2" : "1"));
}

test.each([
  ["trade", undefined],
  ["fee", undefined],
  ["offer.status", ["time", "orderId", "price", "size", "status"]],
  ["accepted", ["time", "orderId"]],
  ["book", ["time", "asks"]],
])("a change to a field of %s changes the digest", (type, fields) => {
  const index = EVENTS.findIndex((event) => event.type === type);
  const event = EVENTS[index];
  const unnoticed = (fields ?? Object.keys(event)).filter(
    (key) => digestOf(EVENTS.with(index, { ...event, [key]: changed(event[key]) })) === digestOf(EVENTS),
  );
  expect(unnoticed).toEqual([]);
});

test("so does a lost event, a change of order, and a trade with its sides swapped", () => {
  const index = EVENTS.findIndex(({ type }) => type === "trade");
  const swapped = { ...EVENTS[index], buyer: "MM1", seller: "MT1" };
  const variants = [
    EVENTS,
    EVENTS.toReversed(),
    EVENTS.with(index, swapped),
    ...EVENTS.map((_, at) => EVENTS.toSpliced(at, 1)),
  ];
  expect(new Set(variants.map(digestOf)).size).toBe(variants.length);
});

test("a field that JSON would leave out does not count", () => {
  expect(digestOf(EVENTS.map((event) => ({ none: undefined, ...event })))).toBe(digestOf(EVENTS));
});

test.each(["rate", "show"])("so does a change to the %s of a repo offer", (key) => {
  const offer = { ...EVENTS.find(({ type }) => type === "offer.status"), price: undefined, rate: "4.000", show: 5e6 };
  expect(digestOf([{ ...offer, [key]: changed(offer[key]) }])).not.toBe(digestOf([offer]));
});
