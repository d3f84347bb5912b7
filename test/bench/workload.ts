import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { Order, PriceTimeBook } from "../../matching/index.ts";

const RESTING = 1000;
const LEVELS_A_SIDE = 48;
const MID = 10_000;

/**
 * 36 % adds, 29 % cancels, 25 % amends and 10 % takes over about 1,000 resting orders on about 95 levels, after 1,000
 * adds that fill the book. A book runs alongside so that every cancel and amend names an order that still rests.
 */
export function mixedWorkload(length, seed = 1) {
  const generator = xoroshiro128plus(seed);
  const draw = (low, high) => uniformInt(generator, low, high);
  const book = new PriceTimeBook();
  const live = [];
  const operations = [];
  const passivePrice = (side) => MID + (side === "buy" ? -1 : 1) * draw(1, LEVELS_A_SIDE);
  const drawSide = () => (draw(0, 1) === 0 ? "buy" : "sell");
  const forget = (order) => live.splice(live.indexOf(order), 1);

  function add(id) {
    const side = drawSide();
    const order = Object.assign(new Order(id, side, passivePrice(side), draw(2, 20)), { id });
    book.add(order);
    live.push(order);
    return { type: "add", id, side, price: order.price, size: order.size };
  }

  function cancel() {
    const order = live[draw(0, live.length - 1)];
    book.remove(order);
    forget(order);
    return { type: "cancel", id: order.id, side: order.side, price: 0, size: 0 };
  }

  // Always a new price, the one change that costs an order its time in both books.
  function amend() {
    const order = live[draw(0, live.length - 1)];
    const before = order.price;
    book.remove(order);
    while (order.price === before) order.price = passivePrice(order.side);
    book.add(order);
    return { type: "amend", id: order.id, side: order.side, price: order.price, size: order.size };
  }

  // Takes grow when the book does, which holds it near its starting size.
  function take(id) {
    const side = drawSide();
    const price = MID + (side === "buy" ? 1 : -1) * LEVELS_A_SIDE;
    const size = draw(2, live.length > RESTING ? 20 : 6);
    book.match(new Order(id, side, price, size), (_, resting) => {
      if (resting.size === 0) forget(resting);
      return true;
    });
    return { type: "take", id, side, price, size };
  }

  for (let id = 0; id < RESTING + length; id++) {
    const roll = id < RESTING ? 0 : draw(0, 99);
    operations.push((roll < 36 ? add : roll < 65 ? cancel : roll < 90 ? amend : take)(id));
  }
  return operations;
}
