import { describe, expect, test } from "vitest";
import { MidBook, Order, PriceTimeBook, RepoBook } from "../../matching/index.ts";

function rest(book, ...orders) {
  return orders.map((terms) => {
    const order = new Order(...terms);
    book.add(order);
    return order;
  });
}

const owners = (orders) => [...orders].map(({ owner }) => owner).join("");

describe("the price-time book", () => {
  test.each(["buy", "sell"])("ranks %s prices that spread out tick by tick, as the best leave", (side) => {
    for (const step of [1, -1]) {
      const book = new PriceTimeBook();
      const prices = Array.from({ length: 600 }, (_, index) => 10_000 + index * step);
      const orders = rest(book, ...prices.map((price) => ["a", side, price, 1]));
      orders.sort((a, b) => (side === "buy" ? b.price - a.price : a.price - b.price));
      expect(book.depth(side, 601).map(({ price }) => price)).toEqual(orders.map(({ price }) => price));
      for (const order of orders) {
        expect(book.first(side) === order).toBe(true);
        book.remove(order);
      }
      expect(book.first(side)).toBeUndefined();
    }
  });

  test("holds two prices at any distance", () => {
    for (let gap = 1; gap <= 600; gap++) {
      for (const prices of [
        [0, gap],
        [gap, 0],
      ]) {
        const book = new PriceTimeBook();
        rest(book, ...prices.map((price) => ["a", "sell", price, 1]));
        expect(book.depth("sell", 3).map(({ price }) => price)).toEqual([0, gap]);
      }
    }
  });

  test("holds prices right at its widest span, and a price that has left does not count", () => {
    const book = new PriceTimeBook();
    const [gone] = rest(book, ["a", "sell", 9, 1], ["b", "sell", 10, 1]);
    book.remove(gone);
    rest(book, ["c", "sell", 10 + 2 ** 22, 1]);
    expect(owners(book.resting("sell"))).toBe("bc");
  });

  test("gives no more levels than are asked for", () => {
    const book = new PriceTimeBook();
    rest(book, ["a", "sell", 10, 1], ["b", "sell", 11, 1]);
    expect(book.depth("sell", 1)).toEqual([{ price: 10, size: 1 }]);
  });

  test("is not changed by removing or reducing an order that does not rest", () => {
    const book = new PriceTimeBook();
    rest(book, ["a", "buy", 10, 5]);
    const outside = new Order("b", "buy", 10, 5);
    book.remove(outside);
    book.reduce(outside, 2);
    expect([outside.size, book.depth("buy", 5)]).toEqual([2, [{ price: 10, size: 5 }]]);
  });

  test("does not reduce an order to nothing", () => {
    const book = new PriceTimeBook();
    const [order] = rest(book, ["a", "buy", 10, 5]);
    expect(() => book.reduce(order, 0)).toThrow("Cannot reduce");
  });
});

describe("the mid-price book", () => {
  const MID = 100;

  /** Each fill as "later earlier size", and what `trade` returned. */
  function fillsOf(trade, goOn = true) {
    const fills = [];
    const result = trade((later, earlier, size) => fills.push(`${later.owner} ${earlier.owner} ${size}`) > 0 && goOn);
    return { fills, result };
  }

  test("is empty until an offer rests, and again once it is filled", () => {
    const book = new MidBook();
    expect(book.isEmpty).toBe(true);
    rest(book, ["a", "sell", MID, 30]);
    expect(book.isEmpty).toBe(false);
    expect(book.match(new Order("b", "buy", MID, 30), MID, 30, () => true)).toBe(true);
    expect(book.isEmpty).toBe(true);
  });

  test("does not trade an order whose limit does not admit the mid", () => {
    const book = new MidBook();
    rest(book, ["a", "sell", 90, 30]);
    const order = new Order("b", "buy", 99, 30);
    expect(fillsOf((onFill) => book.match(order, MID, 30, onFill))).toEqual({ fills: [], result: true });
  });

  test("passes over an offer below the minimum, and stops when the order is below it", () => {
    const book = new MidBook();
    rest(book, ["a", "sell", MID, 29], ["b", "sell", MID, 30], ["c", "sell", MID, 30]);
    const order = new Order("d", "buy", MID, 59);
    expect(fillsOf((onFill) => book.match(order, MID, 30, onFill)).fills).toEqual(["d b 30"]);
  });

  test("makes no empty fill when there is no minimum", () => {
    const book = new MidBook();
    rest(book, ["a", "sell", MID, 5], ["b", "sell", MID, 5]);
    const order = new Order("c", "buy", MID, 5);
    expect(fillsOf((onFill) => book.match(order, MID, 0, onFill)).fills).toEqual(["c a 5"]);
  });

  test("stops matching when the listener says so", () => {
    const book = new MidBook();
    rest(book, ["a", "sell", MID, 30], ["b", "sell", MID, 30]);
    const order = new Order("c", "buy", MID, 60);
    expect(fillsOf((onFill) => book.match(order, MID, 30, onFill), false)).toEqual({
      fills: ["c a 30"],
      result: false,
    });
  });

  test.each([
    [true, ["c a 30", "d b 30"]],
    [false, ["c a 30"]],
  ])("uncrosses pair by pair while the listener returns %s", (goOn, fills) => {
    const book = new MidBook();
    rest(book, ["a", "buy", MID, 30], ["b", "buy", MID, 30], ["c", "sell", MID, 30], ["d", "sell", MID, 30]);
    expect(fillsOf((onFill) => book.uncross(MID, 30, onFill), goOn).fills).toEqual(fills);
  });
});

describe("the repo book", () => {
  test.each(["buy", "sell"])("is empty only without its one %s offer", (side) => {
    const book = new RepoBook();
    const [offer] = rest(book, ["a", side, 4, 1]);
    expect(book.isEmpty).toBe(false);
    book.remove(offer);
    expect([book.isEmpty, book.best("buy", 0), book.best("sell", 9)]).toEqual([true, undefined, undefined]);
  });

  test("is not changed by removing an offer that is not in it", () => {
    const book = new RepoBook();
    rest(book, ["a", "buy", 4, 1]);
    book.remove(new Order("b", "buy", 4, 1));
    expect(owners(book.offers("buy"))).toBe("a");
  });
});
