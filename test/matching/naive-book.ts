/** The cash book's rules in the plainest form: one list in time order, searched and sorted whenever it is asked. */
export class NaiveBook {
  offers = [];

  add(offer) {
    this.offers.push({ ...offer, shown: Math.min(offer.show || Infinity, offer.size) });
  }

  remove(id) {
    this.offers = this.offers.filter((offer) => offer.id !== id);
  }

  reduce(id, size) {
    const offer = this.offers.find((other) => other.id === id);
    Object.assign(offer, { size, shown: Math.min(offer.shown, size) });
  }

  ranked(side) {
    return this.offers
      .filter((offer) => offer.side === side)
      .sort((a, b) => (side === "buy" ? b.price - a.price : a.price - b.price));
  }

  match({ owner, side, price, size }) {
    const fills = [];
    for (let left = size; ;) {
      if (left === 0) return { fills, left, end: "filled" };
      const [best] = this.ranked(side === "buy" ? "sell" : "buy");
      if (!best || (side === "buy" ? best.price > price : best.price < price)) return { fills, left, end: "limit" };
      if (best.owner === owner) return { fills, left, end: "self-match" };
      const traded = Math.min(left, best.shown);
      const hadHidden = best.size > best.shown;
      fills.push([best.id, best.price, traded]);
      left -= traded;
      best.size -= traded;
      best.shown -= traded;
      if (best.size === 0 || hadHidden) this.remove(best.id);
      if (hadHidden) this.add(best);
    }
  }

  depth(side) {
    const levels = new Map();
    for (const { price, shown } of this.ranked(side)) levels.set(price, (levels.get(price) ?? 0) + shown);
    return [...levels].map(([price, size]) => ({ price, size }));
  }
}
