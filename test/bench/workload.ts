import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { Order, PriceTimeBook } from "../../matching/index.ts";

const MID = 10_000;

/** Shares are in percent, and takes are the rest. */
export const MIXED = { adds: 36, cancels: 29, amends: 25, resting: 1000, ticksASide: 48 };
/** 1,000 orders spread over so many ticks stand on about 720 levels. */
export const MOVES = { adds: 9, cancels: 6, amends: 82, resting: 1000, ticksASide: 715 };
/** Each cancelled order is made up for, so that the levels stay 1,000 deep. */
export const DEEP = { adds: 50, cancels: 50, amends: 0, resting: 10_000, ticksASide: 5 };

/** `filling` adds the resting orders. A book runs alongside, so that every cancel and amend names one that still rests. */
export function workload({ adds, cancels, amends, resting, ticksASide }, length) {
  const generator = xoroshiro128plus(1);
  const draw = (low, high) => uniformInt(generator, low, high);
  const book = new PriceTimeBook();
  const live = [];
  const places = new Int32Array(resting + length);
  const passivePrice = (side) => MID + (side === "buy" ? -1 : 1) * draw(1, ticksASide);
  const drawSide = () => (draw(0, 1) === 0 ? "buy" : "sell");

  function forget({ owner }) {
    const [place, last] = [places[owner], live.pop()];
    if (place === live.length) return;
    live[place] = last;
    places[last.owner] = place;
  }

  function add(id) {
    const side = drawSide();
    const order = new Order(id, side, passivePrice(side), draw(2, 20));
    book.add(order);
    places[id] = live.push(order) - 1;
    return { type: "add", id, side, price: order.price, size: order.size };
  }

  function cancel() {
    const order = live[draw(0, live.length - 1)];
    book.remove(order);
    forget(order);
    return { type: "cancel", id: order.owner, side: order.side, price: 0, size: 0 };
  }

  // Always a new price, the one change that costs an order its time in both books.
  function amend() {
    const order = live[draw(0, live.length - 1)];
    const before = order.price;
    book.remove(order);
    while (order.price === before) order.price = passivePrice(order.side);
    book.add(order);
    return { type: "amend", id: order.owner, side: order.side, price: order.price, size: order.size };
  }

  // Takes grow when the book does, which holds it near its starting size.
  function take(id) {
    const side = drawSide();
    const price = MID + (side === "buy" ? 1 : -1) * ticksASide;
    const size = draw(2, live.length > resting ? 22 : 6);
    book.match(new Order(id, side, price, size), (_, filled) => {
      if (filled.size === 0) forget(filled);
      return true;
    });
    return { type: "take", id, side, price, size };
  }

  const filling = Array.from({ length: resting }, (_, id) => add(id));
  const operations = Array.from({ length }, (_, index) => {
    const roll = draw(0, 99);
    return (roll < adds ? add : roll < adds + cancels ? cancel : roll < adds + cancels + amends ? amend : take)(
      resting + index,
    );
  });
  return { filling, operations };
}

const MAKERS = ["MM1", "MM2", "MM3", "MM4", "MM5", "MM6"];
export const LOT = 2_500_000;

export function senderOf({ type, id }) {
  return type === "take" ? "MT1" : MAKERS[id % MAKERS.length];
}

/** A tick is 0.01, and a unit of size a lot. */
export function asCommand({ type, id, side, price: ticks, size }, instrument = "DS1033", prefix = "") {
  const ref = prefix + id;
  const price = ticks / 100;
  if (type === "amend") return { type: "offer.amend", offer: ref, price };
  if (type === "cancel") return { type: "offer.cancel", offer: ref };
  return { type: type === "add" ? "offer" : "order", ref, instrument, side, price, size: size * LOT };
}
