import { inMemoryVenue, startServices } from "./in-memory.ts";

export const SWAP = {
  side: "B",
  contractType: "SW",
  assetClass: "IR",
  underlyingType: "X",
  underlying: "WIBOR",
  currency: "PLN",
  notional: "10m",
  fixedRate1: 4,
  fixedDayCount: "Actual/365",
  fixedFrequency: "1Y",
};

/** A venue in which MM1 reports one trade with MM2, by default. */
export async function repositoryOn(date, market = {}) {
  const participants = ["MM1", "MM2", "MM3"].map((code) => ({ code, role: "market-maker" }));
  const venue = inMemoryVenue({ instruments: [], participants, ...market }, date);
  await startServices(venue.gateway.dial);
  const last = (type) => venue.events.findLast((event) => event.type === type || event.type === "rejected");
  const send = (type, answer, as, fields) => (
    venue.send(as, JSON.parse(JSON.stringify({ type, ...fields }))),
    last(answer)
  );
  return {
    ...venue,
    last,
    of: (type) => venue.events.filter((event) => event.type === type),
    report: (action, fields = {}, as = "MM1") =>
      send("report.submit", "report.status", as, {
        action,
        uti: "T1",
        otherCounterparty: as === "MM1" ? "MM2" : "MM1",
        ...fields,
      }),
    bulk: (fields) => send("report.submit", "report.status", "MM1", { action: "V", ...fields }),
    rows: (fields = {}, as = "MM1") => send("reports.query", "reports", as, fields).reports,
  };
}
