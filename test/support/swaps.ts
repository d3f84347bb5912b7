import { inMemoryVenue, startServices } from "./in-memory.ts";

export const membersWith = (...extras) =>
  ["MM1", "MM2", "MM3"].map((code, at) => ({ code, role: "market-maker", ...extras[at] }));

/** A venue at 10:00, in which by default MM1 pays MM2 the fixed rate. */
export async function swapsOn(date, market = {}) {
  const venue = inMemoryVenue({ instruments: [], participants: membersWith(), ...market }, date);
  await startServices(venue.gateway.dial);
  venue.at("10:00");
  const of = (type, participant = undefined) =>
    venue.events.filter((event) => event.type === type && event.participant === (participant ?? event.participant));
  const last = (type, participant) =>
    venue.events.findLast((event) => event.type === type && event.participant === (participant ?? event.participant));
  return {
    ...venue,
    of,
    last,
    /** Returns the payer's last status. */
    clear(terms, payer = "MM1", receiver = "MM2") {
      const fees = terms.fees && { fees: terms.fees.map((fee) => ({ ...fee, amount: -fee.amount })) };
      venue.send(payer, { type: "swap.submit", counterparty: receiver, side: "pay", ...terms });
      venue.send(receiver, { type: "swap.submit", counterparty: payer, side: "receive", ...terms, ...fees });
      return last("swap.status", payer);
    },
    setFlat(rate, curves = ["POLONIA", "WIBOR1M", "WIBOR3M", "WIBOR6M"]) {
      for (const curve of curves)
        venue.send("OPS", { type: "curve.set", curve, quotes: { [/\dM$/.exec(curve) ?? "ON"]: rate, "1Y": rate } });
    },
  };
}
