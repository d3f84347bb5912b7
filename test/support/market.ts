export const DS1033 = {
  code: "DS1033",
  isin: "PL0000115291",
  kind: "fixed",
  coupon: 6,
  maturity: "2033-10-25",
  benchmark: true,
  liquid: true,
  referencePrice: 100,
};

export const ONE_BOND = { instruments: [DS1033] };

const cash = (type) => (side, price, size, more) => ({ type, instrument: "DS1033", side, price, size, ...more });

export const order = cash("order");
export const offer = (ref, side, price, size, more) => cash("offer")(side, price, size, { ref, ...more });
export const quote = (bid, ask, size = "10m") => ({
  type: "quote",
  instrument: "DS1033",
  bid: { price: bid, size },
  ask: { price: ask, size },
});
export const repo = (type, side, more) => ({
  type,
  ...{ kind: "classic", instrument: "DS1033", side, rate: 4, size: "10m", start: "2026-02-11", end: "2026-02-12" },
  ...more,
});
export const advance = (to) => ({ type: "clock.advance", to });
