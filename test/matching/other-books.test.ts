import { expect, test } from "vitest";
import { MidBook, Order, RepoBook } from "../../matching/index.ts";

function bookOf(book, ...orders) {
  for (const terms of orders) book.add(new Order(...terms));
  return book;
}

test("at the mid, the earliest offer that admits the price trades first, whatever its limit", () => {
  const book = bookOf(
    new MidBook(),
    ["high", "sell", 101, 30],
    ["me", "sell", 99, 30],
    ["early", "sell", 100, 30],
    ["keen", "sell", 90, 60],
  );
  const fills = [];
  book.match(new Order("me", "buy", 101, 70), 100.5, 30, (_, earlier, size) => fills.push([earlier.owner, size]) > 0);
  expect(fills).toEqual([
    ["early", 30],
    ["keen", 40],
  ]);
});

test("resting mid-price offers trade with each other, the later one taking", () => {
  const book = bookOf(new MidBook(), ["a", "buy", 100, 30], ["b", "buy", 100, 30], ["c", "sell", 100, 50]);
  const fills = [];
  book.uncross(100, 30, (later, earlier, size) => fills.push([later.owner, earlier.owner, size]) > 0);
  // The 20 that is left is below the minimum.
  expect(fills).toEqual([["c", "a", 30]]);
});

test("repo sellers rank by the highest rate and buyers by the lowest, then by time", () => {
  const book = bookOf(
    new RepoBook(),
    ["a", "sell", 4, 1],
    ["b", "sell", 5, 1],
    ["c", "sell", 5, 1],
    ["d", "buy", 3, 1],
    ["e", "buy", -1, 1],
    ["f", "buy", 3, 1],
  );
  expect(
    ["sell", "buy"].map((side) =>
      book
        .offers(side)
        .map(({ owner }) => owner)
        .join(""),
    ),
  ).toEqual(["bca", "edf"]);
  expect([
    book.best("buy", 5)?.owner,
    book.best("buy", 6),
    book.best("sell", -1)?.owner,
    book.best("sell", -2),
  ]).toEqual(["b", undefined, "e", undefined]);
});
