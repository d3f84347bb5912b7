import { describe, expect, test } from "vitest";
import { cancel, fixVenue, newOrder, replace, stamp, TIME } from "../../../support/fix.ts";

const MARKET = {
  instruments: [
    {
      code: "DS1033",
      isin: "PL0000115291",
      kind: "fixed",
      coupon: 6,
      maturity: "2033-10-25",
      benchmark: true,
      referencePrice: 100,
    },
    { code: "OK0128", isin: "PL0000118089", kind: "zero", maturity: "2028-01-25", benchmark: true, referencePrice: 90 },
  ],
};
const REPO = "|100=REPO|167=REPO|916=20260211|917=20260218";
const buy = (size, price = 100) => ({ type: "order", instrument: "DS1033", side: "buy", price, size });
const quote = (id, bid = 99.9, ask = 100.1, more = "") =>
  `35=S|117=${id}|55=DS1033|132=${bid}|133=${ask}|134=10000000|135=10000000${more}`;
const m = (millions) => String(millions * 1e6);

function open() {
  const venue = fixVenue(MARKET);
  return { venue, maker: venue.logOn("MM1"), taker: venue.logOn("MT1") };
}

describe("orders", () => {
  test("an offer rests, an order takes from it, and each side gets the trade's money", () => {
    const { maker, taker } = open();
    expect(maker.send(newOrder("a", 2, "100.10", 20e6))).toMatchObject([
      {
        150: "0",
        39: "0",
        11: "a",
        55: "DS1033",
        48: "PL0000115291",
        22: "4",
        151: m(20),
        60: "20260210-09:00:00.000",
      },
    ]);
    // On 12 February a bond of 1 000 at 6 % has accrued 18.08.
    const trade = {
      150: "F",
      527: "1",
      31: "100.10",
      32: m(20),
      64: "20260212",
      159: "361600.00",
      118: "20381600.00",
      452: "17",
    };
    expect(
      taker.send(
        `35=D|11=b|453=1|448=algo7|447=D|452=12|21=1|48=PL0000115291|22=4|54=1|${TIME}|38=25000000.0|40=2|44=100.2|59=3`,
      ),
    ).toMatchObject([
      { 150: "0" },
      {
        ...trade,
        39: "1",
        14: m(20),
        151: m(5),
        6: "100.10",
        448: "MM1",
        851: "2",
        text: expect.stringContaining("448=algo7|447=D|452=12"),
      },
      { 150: "C", 39: "C", 38: m(25), 14: m(20), 151: "0" },
    ]);
    expect(maker.take().at(-1)).toMatchObject({
      ...trade,
      39: "2",
      151: "0",
      448: "MT1",
      851: "1",
      text: expect.not.stringContaining("algo7"),
    });
  });

  test("OrderQty in a replace counts what is filled", () => {
    const { venue, maker } = open();
    maker.send(newOrder("a", 2, 100, 30e6));
    venue.command("MT1", buy("10m"));
    expect(maker.send(replace("b", "a", 2, 100, 25e6))).toMatchObject([
      { 150: "5", 39: "1", 11: "b", 41: "a", 38: m(25), 14: m(10), 151: m(15) },
    ]);
    expect(venue.events.findLast(({ type }) => type === "book").asks).toEqual([{ price: "100.00", size: 15e6 }]);
    expect(maker.send(replace("c", "b", 2, 100, 10e6))).toMatchObject([
      { 35: "9", 434: "2", 39: "1", 58: expect.stringMatching(/^below-minimum/) },
    ]);
    expect(maker.send(cancel("d", "a", 2))).toMatchObject([
      { 35: "9", 434: "1", 58: expect.stringContaining("latest ClOrdID") },
    ]);
    expect(maker.send(cancel("e", "b", 2))).toMatchObject([
      { 150: "4", 39: "4", 11: "e", 41: "b", 14: m(10), 151: "0" },
    ]);
    expect(maker.send(cancel("f", "e", 2), cancel("g", "nobody", 2))).toMatchObject([
      { 102: "0", 39: "4" },
      { 102: "1", 37: "NONE" },
    ]);
  });

  test("a remainder below the minimum, or below its shown part, can still change its price", () => {
    const { venue, maker } = open();
    maker.send(newOrder("a", 2, 100, 12.5e6, "|111=10000000"));
    venue.command("MT1", buy("10m"));
    expect(maker.send(replace("b", "a", 2, 100.05, 12.5e6, "|111=10000000"))).toMatchObject([
      { 150: "5", 44: "100.05", 151: m(2.5) },
    ]);
  });

  test("ExecInst S suspends before a change can trade, and a refused change leaves the offer as it was", () => {
    const { venue, maker } = open();
    venue.command("MM2", { ...buy("10m", 99.9), type: "offer", ref: "bid" });
    maker.send(newOrder("a", 2, 100, 10e6));
    expect(maker.send(replace("b", "a", 2, 100.001, 10e6, "|18=S"))).toMatchObject([{ 35: "9", 39: "0" }]);
    expect(maker.send(replace("c", "a", 2, 99.9, 10e6, "|18=S"))).toMatchObject([
      { 150: "9", 39: "9" },
      { 150: "5", 39: "9", 44: "99.90" },
    ]);
    expect(maker.send(replace("d", "c", 2, 99.9, 10e6))).toMatchObject([
      { 150: "D", 39: "0", 11: "d" },
      { 150: "F", 39: "2" },
    ]);
  });

  test.each([
    [newOrder("x", 2, 110, 10e6), "99", /^outside-collar par\. 21a\(4\): 110\.00 is beyond/],
    [newOrder("x", 2, 100, 1e6), "13", /^below-minimum Annex C/],
    [newOrder("x", 2, 100, 10e6).replace("DS1033", "DS9999"), "1", /^unknown-instrument/],
    [newOrder("x", 2, 100, 10e6, "|48=PL0000118089|22=4"), "1", /OK0128's, and Symbol/],
    [newOrder("x", 2, 100, 10e6).replace("40=2", "40=1"), "11", /OrdType/],
    [newOrder("x", 2, 100, 10e6, "|59=1"), "11", /TimeInForce/],
    [newOrder("x", 5, 100, 10e6), "11", /Side/],
    [newOrder("x", 2, 100, 10e6, "|18=G"), "11", /ExecInst/],
    [newOrder("x", 2, 100, 10e6, "|100=constructor"), "11", /ExDestination/],
    [newOrder("x", 2, 4, 10e6, "|100=REPO"), "11", /A repo needs/],
    [newOrder("x", 2, 4, 10e6, REPO.replace("100=REPO", "100=CASH")), "11", /must be REPO/],
  ])("%s is rejected", (message, reason, text) => {
    const { venue, maker } = open();
    expect(maker.send(message)).toMatchObject([
      { 35: "8", 150: "8", 39: "8", 11: "x", 103: reason, 58: expect.stringMatching(text) },
    ]);
    expect(venue.events.filter(({ type }) => type === "accepted")).toEqual([]);
  });

  test("a ClOrdID is taken once, and a possible repeat is answered with the order's status", () => {
    const { venue, maker } = open();
    maker.send(newOrder("a", 2, 100, 10e6));
    venue.command("MT1", buy("10m"));
    expect(maker.send(newOrder("a", 2, 100, 10e6))).toMatchObject([{ 150: "8", 103: "6" }]);
    for (const flag of ["97=Y", `43=Y|122=${stamp()}`])
      expect(maker.send(newOrder("a", 2, 100, 10e6).replace("|", `|${flag}|`))).toMatchObject([{ 150: "I", 39: "2" }]);
    expect(maker.send(newOrder("b", 2, 100, 10e6).replace("|", "|97=Y|"))).toMatchObject([{ 150: "0" }]);
  });

  test("a cancelled or corrected trade refers to its report, and the order still adds up", () => {
    const { venue, maker } = open();
    maker.send(newOrder("a", 2, 100, 30e6));
    venue.command("MT1", buy("10m"));
    const fill = maker.take().at(-1);
    venue.command("OPS", { type: "trade.correct", trade: 1, amount: 10e6, reason: "Zły kurs" });
    venue.command("OPS", { type: "trade.cancel", trade: 1, kind: "error", reason: "A\x01B" });
    const [corrected, cancelled] = maker.take();
    expect(corrected).toMatchObject({ 150: "G", 19: fill[17], 118: "10000000.00", 14: m(10), 58: "error: Zly kurs" });
    expect(cancelled).toMatchObject({
      150: "H",
      19: corrected[17],
      527: "1",
      38: m(20),
      14: "0",
      151: m(20),
      58: "error: A?B",
    });
  });

  test("status and mass cancel reach what came over the WebSocket, which otherwise only the drop copy hears of", () => {
    const { venue, maker } = open();
    venue.command("MM1", { ...buy("10m", 99), type: "offer", ref: "early" });
    const copy = venue.logOn("MM1-DROP");
    venue.command("MM1", { ...buy("5m", 99), type: "offer", ref: "ws" });
    expect([maker.take(), copy.take()]).toMatchObject([[], [{ 150: "0", 11: "ws", 797: "Y" }]]);
    maker.send(quote("q"));
    expect(maker.send("35=AF|584=s|585=7").map((one) => [one[11], one[911], one[912]])).toEqual([
      ["early", "4", "N"],
      ["ws", "4", "N"],
      ["q", "4", "N"],
      ["q", "4", "Y"],
    ]);
    expect(maker.send("35=H|11=nobody|54=1")).toMatchObject([{ 150: "I", 39: "8", 103: "5" }]);
    expect(maker.send(`35=q|11=all|530=7|${TIME}`)).toMatchObject([
      { 150: "4" },
      { 150: "4" },
      { 297: "6" },
      { 297: "6" },
      { 35: "r", 531: "7", 533: "3" },
    ]);
    expect(copy.take()).toMatchObject([
      { 150: "4", 11: "early" },
      { 150: "4", 11: "ws" },
    ]);
    expect(copy.send(newOrder("x", 2, 100, 10e6))).toMatchObject([{ 35: "j", 380: "6" }]);
  });

  test("a repo order is cut down to its offer, whose owner is asked, and a basket is allocated", () => {
    const { maker, taker } = open();
    const basket = (message) => message.replace("DS1033", "GC");
    maker.send(basket(newOrder("r", 2, "3.65", 10e6, REPO)));
    expect(taker.send(basket(newOrder("t", 1, "3.65", 15e6, `${REPO}|59=3`)))).toMatchObject([
      { 150: "0" },
      { 150: "D", 378: "5", 38: m(10), 151: m(10) },
    ]);
    expect(maker.take().at(-1)).toMatchObject({
      35: "AE",
      856: "1",
      571: "1",
      830: "repo",
      54: "2",
      11: "r",
      448: "MT1",
      769: "20260210-09:05:00.000",
    });
    expect(maker.send("35=AE|571=ok|856=2|572=1")).toMatchObject([
      { 35: "AR", 939: "0" },
      { 856: "2", 572: "1" },
      { 150: "F", 31: "3.65", 167: "REPO", 917: "20260218" },
    ]);
    // 9m for 7 days at 3.65 %.
    expect(maker.send("35=AE|571=al|856=4|527=1|711=1|311=OK0128|879=10000000")).toMatchObject([
      { 939: "0" },
      { 150: "G", 311: "OK0128", 921: "9000000.00", 922: "9006300.00" },
    ]);
  });
});

describe("quotes", () => {
  test("a quote's fills carry its QuoteID, and a QuoteCancel only suspends it", () => {
    const { venue, maker } = open();
    expect(maker.send(quote("q1"), quote("q2", 100.2, 100.1))).toMatchObject([
      { 35: "AI", 117: "q1", 297: "0" },
      { 297: "5", 58: expect.stringMatching(/^crossed-quote/) },
    ]);
    venue.command("MT1", buy("5m", 100.1));
    expect(maker.take().at(-1)).toMatchObject({ 150: "F", 11: "q1", 54: "2", 38: m(10), 14: m(5), 151: m(5) });
    expect(maker.send("35=Z|117=z|298=1|295=2|55=DS1033|55=OK0128")).toMatchObject([
      { 297: "1", 55: "DS1033" },
      { 297: "5", 55: "OK0128" },
    ]);
    expect(venue.events.filter(({ status }) => status === "suspended")).toHaveLength(2);
  });

  test("a MassQuote names the entries that were refused", () => {
    const { venue, maker } = open();
    const entries = "299=a|55=DS1033|132=99.9|133=100.1|299=b|55=OK0128|132=99.9|133=100.1";
    expect(maker.send(`35=i|117=m|293=10000000|294=10000000|296=1|302=s|311=any|304=2|295=2|${entries}`)).toMatchObject(
      [{ 35: "b", 297: "0", 295: "1", 299: "b", 368: "8" }],
    );
    expect(venue.gateway.sequencer.streams.market.book("DS1033").bids).toEqual([{ price: "99.90", size: 10e6 }]);
  });
});

test("a deal is proposed, accepted and cancelled by agreement", () => {
  const { maker, taker } = open();
  expect(
    taker.send("35=AE|571=d|856=0|55=DS1033|32=5000000|31=100|552=1|54=1|453=1|448=MM1|447=D|452=17"),
  ).toMatchObject([{ 35: "AR", 939: "0", 818: "1" }]);
  maker.send("35=AE|571=y|856=2|572=1");
  expect(taker.take().slice(1)).toMatchObject([
    { 35: "AE", 856: "2", 572: "d" },
    { 150: "F", 11: "d", 39: "2", 336: "NEGOTIATED" },
  ]);
  expect(taker.send("35=AE|571=c|856=6|527=1")).toMatchObject([{ 939: "1", 58: expect.stringContaining("reason") }]);
  taker.send("35=AE|571=c2|856=6|527=1|552=1|54=1|58=Mistyped");
  expect(maker.take().at(-1)).toMatchObject({ 856: "1", 830: "cancel", 527: "1", 32: m(5), 58: "Mistyped" });
  expect(maker.send("35=AE|571=y2|856=2|572=2").at(-1)).toMatchObject({ 150: "H", 14: "0" });
});

describe("information", () => {
  const subscribe = (id, update, more = "") =>
    `35=V|262=${id}|263=1|264=0|265=${update}|267=3|269=0|269=1|269=2|146=1|55=DS1033${more}`;

  test("a subscription gives a snapshot, and then increments or whole books", () => {
    const { venue, maker, taker } = open();
    maker.send(newOrder("a", 2, 100, 30e6, "|111=10000000"));
    expect(taker.send(subscribe("x", 1), subscribe("w", 0), subscribe("w", 0))).toMatchObject([
      { 35: "W", 268: "1", 269: "1", 271: m(10) },
      { 35: "W" },
      { 35: "Y", 281: "1" },
    ]);
    taker.take();
    maker.send(replace("b", "a", 2, 100.01, 5e6));
    venue.command("MT2", buy("5m", 100.01));
    expect(
      taker.take().map((one) => `${one[35]} ${one.text.match(/\b(279|269|270|271)=[^|]*/g)?.join(" ") ?? ""}`),
    ).toEqual([
      "X 279=2 269=1 270=100.00 279=0 269=1 270=100.01 271=5000000",
      "W 269=1 270=100.01 271=5000000",
      "X 279=0 269=2 270=100.01 271=5000000 279=2 269=1 270=100.01",
      "W 269=2 270=100.01 271=5000000",
    ]);
    taker.send("35=V|262=x|263=2|264=0", "35=V|262=w|263=2|264=0", subscribe("r", 1, "|386=1|336=REPO"));
    taker.take();
    maker.send(newOrder("c", 2, 100, 5e6), newOrder("r", 2, 4, 10e6, REPO));
    expect(taker.take()).toMatchObject([
      { 35: "X", 262: "r", 270: "4.00", 272: "20260211", 432: "20260218", 299: "1" },
    ]);
  });

  test("reference data and states are answered, and changes come unasked", () => {
    const { venue, taker } = open();
    expect(taker.send("35=x|320=x|559=4", "35=g|335=g|336=CASH|263=0", "35=e|324=e|55=DS9999|263=0")).toMatchObject([
      { 35: "y", 146: "2", 55: "DS1033", 223: "6.00", 541: "20331025", 872: "benchmark", 561: m(2.5) },
      { 35: "h", 340: "2" },
      { 35: "f", 326: "20" },
    ]);
    taker.take();
    venue.command("OPS", { type: "trading.halt", instrument: "DS1033", market: "cash", until: "10:15" });
    venue.command("OPS", { type: "day.cancel" });
    expect(taker.take()).toMatchObject([
      { 35: "f", 326: "2", 325: "Y", 58: "operator until 20260210-09:15:00.000" },
      { 35: "B", 148: "hours", 58: "cancelled: true" },
      ...["REPO", "CASH", "MID"].map((market) => ({ 35: "h", 336: market, 340: "3" })),
    ]);
  });
});

test("under sgs, a bill's fill is at a discount, in SGD, and its time is still UTC", () => {
  const bill = { code: "DS1033", isin: "SG7CC1000004", kind: "bill", maturity: "2026-05-13", referencePrice: 3.5 };
  const venue = fixVenue({ profile: "sgs", instruments: [bill] });
  venue.logOn("MM1").send(newOrder("a", 2, 3.5, 10e6));
  const fill = venue
    .logOn("MT1")
    .send(newOrder("b", 1, 3.5, 10e6, "|59=3"))
    .find((report) => report[150] === "F");
  expect(fill).toMatchObject({ 423: "4", 15: "SGD", 64: "20260211", 118: "9912700.00" });
  expect(fill[60]).toBe("20260210-02:00:00.000");
});

// At a yield of its coupon, half a period in, a bond costs 100 times the square root of 1.018.
test.each([
  ["ph-2010", {}, "USD"],
  ["sgs", { quotedBy: "yield", dayCount: "30E/360" }, "SGD"],
])("under %s, a bond that is quoted by yield fills at a yield", (profile, terms, currency) => {
  const bond = {
    code: "DS1033",
    isin: "SG7CC1000004",
    kind: "fixed",
    coupon: 3.6,
    maturity: "2030-05-11",
    referencePrice: 3.6,
  };
  const venue = fixVenue({ profile, instruments: [{ ...bond, ...terms }] });
  venue.logOn("MM1").send(newOrder("a", 2, 3.6, 10e6));
  const reports = venue.logOn("MT1").send(newOrder("b", 1, 3.6, 10e6, "|59=3"));
  const amount = (10e6 * Math.sqrt(1.018)).toFixed(2);
  expect(reports.find((report) => report[150] === "F")).toMatchObject({
    423: "9",
    15: currency,
    31: "3.60",
    118: amount,
  });
});
