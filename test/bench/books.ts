import { OrderBook } from "nodejs-order-book";
import { Order, PriceTimeBook } from "../../matching/index.ts";

// Each runner plays operations through a book's public API, finding orders by id, and returns the trades as a flat
// list: resting id, price, size. An amend is a new price, and an add may cross.

export function runOurs(operations) {
  const book = new PriceTimeBook();
  const orders = new Map();
  const trades = [];
  const onFill = (_, resting, size) => {
    trades.push(resting.owner, resting.price, size);
    if (resting.size === 0) orders.delete(resting.owner);
    return true;
  };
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
  return { trades, depth: () => ["sell", "buy"].map((s) => book.depth(s, Infinity).map((l) => [l.price, l.size])) };
}

export function runTheirs(operations) {
  const book = new OrderBook();
  const trades = [];
  const record = (name, { done, partial, partialQuantityProcessed }) => {
    for (const order of done) if (order.id !== name) trades.push(Number(order.id), order.price, order.size);
    if (partial !== null && partial.id !== name)
      trades.push(Number(partial.id), partial.price, partialQuantityProcessed);
  };
  for (const { type, id, side, price, size } of operations) {
    const name = String(id);
    if (type === "add") record(name, book.limit({ id: name, side, price, size }));
    else if (type === "take") record(name, book.limit({ id: name, side, price, size, timeInForce: "IOC" }));
    else if (type === "amend") record(name, book.modify(name, { price }));
    else book.cancel(name);
  }
  return { trades, depth: () => book.depth() };
}
