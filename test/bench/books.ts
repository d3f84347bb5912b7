import assert from "node:assert/strict";
import { OrderBook } from "nodejs-order-book";
import { Order, PriceTimeBook } from "../../matching/index.ts";
import { median, timed } from "./measure.ts";

// Each player takes operations through a book's public API, finding orders by id, and keeps the trades as a flat
// list: resting id, price, size. An amend is a new price, and an add may cross.

export function ourBook() {
  const book = new PriceTimeBook();
  const orders = new Map();
  const trades = [];
  const onFill = (_, resting, size) => {
    trades.push(resting.owner, resting.price, size);
    if (resting.size === 0) orders.delete(resting.owner);
    return true;
  };
  const play = (operations) => {
    for (const { type, id, side, price, size } of operations) {
      if (type === "add") {
        const order = new Order(id, side, price, size);
        if (book.match(order, onFill) === "filled") continue;
        book.add(order);
        orders.set(id, order);
      } else if (type === "take") {
        book.match(new Order(id, side, price, size), onFill);
      } else {
        const order = orders.get(id);
        if (order === undefined) continue;
        book.remove(order);
        order.price = price;
        if (type === "amend" && book.match(order, onFill) !== "filled") book.add(order);
        else orders.delete(id);
      }
    }
  };
  return {
    play,
    trades,
    depth: () => ["sell", "buy"].map((s) => book.depth(s, Infinity).map((l) => [l.price, l.size])),
  };
}

export function theirBook() {
  const book = new OrderBook();
  const trades = [];
  const record = (name, { done, partial, partialQuantityProcessed }) => {
    for (const order of done) if (order.id !== name) trades.push(Number(order.id), order.price, order.size);
    if (partial !== null && partial.id !== name)
      trades.push(Number(partial.id), partial.price, partialQuantityProcessed);
  };
  const play = (operations) => {
    for (const { type, id, side, price, size } of operations) {
      const name = String(id);
      if (type === "add") record(name, book.limit({ id: name, side, price, size }));
      else if (type === "take") record(name, book.limit({ id: name, side, price, size, timeInForce: "IOC" }));
      else if (type === "amend") record(name, book.modify(name, { price }));
      else book.cancel(name);
    }
  };
  return { play, trades, depth: () => book.depth() };
}

/** Operations a second, the median of some rounds. In each, both players must make the same trades. */
export async function race(createOurs, { filling, operations }, rounds) {
  const results = [];
  for (let round = 0; round < rounds; round++) {
    const [ours, theirs] = [createOurs(), theirBook()];
    const rates = [];
    for (const { play } of [ours, theirs]) {
      play(filling);
      rates.push(operations.length / (await timed(() => play(operations))).seconds);
    }
    assert.deepEqual(ours.trades, theirs.trades, "The two made different trades");
    if (ours.depth) assert.deepEqual(ours.depth(), theirs.depth(), "The two books ended differently");
    results.push(rates);
  }
  const [ours, theirs] = [0, 1].map((index) => median(results.map((rates) => rates[index])));
  return { ours, theirs, ratio: median(results.map(([one, other]) => one / other)) };
}
