import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { COMMANDS } from "../../venue/protocol/commands.ts";
import { freePort, startCli } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { Initiator } from "../support/fix.ts";
import { connectClient } from "../support/venue.ts";
import { launch, openConsole } from "./browser.ts";

const HOSTILE = '<img src=x onerror="document.title=1">';
const MARKET = JSON.stringify({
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
  ],
  participants: [
    { code: "MM1", role: "market-maker", name: HOSTILE },
    { code: "MM2", role: "market-maker", holdings: { DS1033: 0 } },
    { code: "MT1", role: "market-taker" },
  ],
});
const quote = {
  type: "quote",
  instrument: "DS1033",
  bid: { price: 99.9, size: "20m" },
  ask: { price: 100.1, size: "20m" },
};
const buy = { type: "order", instrument: "DS1033", side: "buy", price: 100.1, size: "5m" };

let browser;
beforeAll(async () => (browser = await launch()));
afterAll(() => browser.close());

async function serve(...flags) {
  const folder = folderWith({ "market.json": MARKET });
  const args = [
    "serve",
    "--port",
    `${await freePort()}`,
    "--clock",
    "manual",
    "--no-bots",
    "--market",
    folder("market.json"),
    "--data",
    folder("data"),
    ...flags,
  ];
  return Object.assign(await startCli(args), { again: () => startCli(args), journal: folder("data/journal.jsonl") });
}

/** The test fails if the page logs an error. */
async function open(...parameters) {
  const user = await openConsole(browser, ...parameters);
  onTestFinished(async () => {
    expect(user.errors).toEqual([]);
    await user.page.close();
  });
  return { ...user, sees: (name, pattern) => user.sees(name, pattern, expect.poll) };
}

test.each(["ws", "auto"])(
  "on %s, a market maker quotes, a taker trades from the depth, and a rejection shows its paragraph",
  async (transport) => {
    const { url, stdout } = await serve("--transport", transport);
    expect(stdout).toContain(`http://${new URL(url).host}/`);
    const [maker, taker] = [await open(url, "MM1"), await open(url, "MT1")];
    await maker.go("Trade");
    await maker.send("quote", { "bid.price": "99,90", "ask.price": "100.10", "ask.size": "20m" });
    await maker.sees("Quoting duty", /DS1033 0:00:00 5:00:00 . quoting quote by 12:00:00/);
    await taker.sees("Best Page", /DS1033 ★ 6.00 2033-10-25 10.0 6.\d{4} 99.90 100.10 5.\d{4} 20.0 open/);

    await taker.press("buy at 100.10");
    await taker.page.getByLabel("Size").fill("5m");
    await taker.page.keyboard.press("Enter");
    await taker.sees("Blotter", /1 09:30:00 DS1033 buy from MM1 100.10 5.0/);
    await maker.sees("Offers", /sell 100.10 15.0 . active/);
    await taker.send("order", { size: "6m" });
    await taker.sees("Ticket", /rejected: off-lot Annex C.* 6m/);
    await maker.send("offer", { price: "90.00" });
    await maker.sees("Ticket", /outside-collar §21a\(4\) 90.00 is beyond the collar/);

    await maker.press("Change");
    await expect.poll(() => maker.page.getByLabel("Ask size").inputValue()).toBe("15m");
    await maker.press("Suspend");
    await maker.sees("Offers", /suspended/);
    await taker.go("Market");
    await taker.sees("Best Page", /2033-10-25 100.10 ▲ 0.10 open/);
  },
);

test("a request counts down on the venue's clock, and is answered", async () => {
  const { url } = await serve();
  const user = await open(url, "MM1");
  const [taker, operator] = [
    await connectClient({ url, participant: "MT1" }),
    await connectClient({ url, participant: "OPS" }),
  ];
  await user.go("Trade");
  await user.send("offer", { side: "sell", price: "100.10" });
  await user.sees("Offers", /active/);
  await taker.send({ ...buy, size: "2.5m" });
  await operator.send({ type: "clock.advance", to: "09:30:12" });
  await user.sees("Requests", /odd-lot MT1 → MM1 buy 2.5m DS1033 at 100.10 0:18/);
  await user.press("Accept");
  await user.sees("Blotter", /sell to MT1 100.10 2.5/);
});

test("the operator halts a security, runs the clock, sees who is connected, and has a ticket for every command", async () => {
  const { url } = await serve();
  const [operator, taker] = [await open(url, "OPS"), await open(url, "MT1")];
  await operator.go("Operate");
  await operator.press("Send trading.halt");
  await taker.sees("Best Page", /halted/);
  await operator.press("Resume", operator.panel("In force"));
  await taker.sees("Best Page", /open/);

  await operator.sees("Who is connected", /MT1 market-taker . connected/);
  expect(await operator.panel("Who is connected").innerText()).toContain(HOSTILE);
  expect(await operator.page.locator("img").count()).toBe(0);
  await operator.press("600×");
  await expect.poll(() => taker.page.locator("time").innerText()).toMatch(/ (09:[45]|1)/);
  await operator.press("Pause");
  await taker.page.getByText("paused").waitFor();

  const forms = await operator.page.getByLabel("Command", { exact: true }).locator("option").allInnerTexts();
  expect(forms).toHaveLength(COMMANDS.length);
  for (const form of forms) await operator.page.getByLabel("Command", { exact: true }).selectOption(form);
  await operator.send("throttle.set", { perSecond: "none" });
  await operator.sees("Ticket", /throttle.set accepted/);
  await operator.send("commands.bar", { participant: "MT1", commands: "order, deal" });
  await operator.sees("In force", /MT1.*barred \["order","deal"\]/);
});

test("a trade is followed to settlement with its messages, and a fail is listed", async () => {
  const { url } = await serve();
  for (const participant of ["MM1", "MM2"])
    await (await connectClient({ url, participant })).send({ ...quote, ask: { price: 100.1, size: "5m" } });
  await (await connectClient({ url, participant: "MT1" })).send({ ...buy, size: "10m" });
  const user = await open(url, "OPS");
  await user.go("Operate");
  await user.page.getByLabel("Jump to").fill("2026-02-12 11:00");
  await user.press("Jump");
  await user.go("After the trade");
  await user.panel("Trades").getByText("MM1 → MT1").click();
  await user.sees(
    "Trade 1",
    /settled.* trade .*MT54\d.* cleared .* instruction .*2026-02-12 10:30:00 settled .*sese.025/,
  );
  await user.panel("Trade 1").locator("summary").first().click();
  await user.sees("Trade 1", /:35B:ISIN PL0000115291/);
  await user.sees("Fails", /2 02-10 09:30 DS1033 MM2 → MT1/);
  await user.sees("Margin use", /MM2 [\d\s.]+ ample/);
});

test("the page says that the venue is gone, and comes back by itself with its quote and its blotter", async () => {
  const venue = await serve();
  const user = await open(venue.url, "MM1");
  await user.go("Trade");
  await user.send("quote", { "bid.price": "99.90", "ask.price": "100.10" });
  await user.sees("Offers", /active/);
  await venue.kill();
  await user.page.getByRole("alert").getByText("The connection is lost").waitFor();
  await venue.again();
  await user.page.getByRole("alert").waitFor({ state: "detached" });
  await (await connectClient({ url: venue.url, participant: "MT1" })).send(buy);
  await user.sees("Blotter", /sell to MT1/);
  await user.page.reload();
  await user.sees("Blotter", /sell to MT1/);
  // The browser itself logs each attempt that finds nobody there, and a page cannot stop that.
  user.errors.splice(0, Infinity, ...user.errors.filter((text) => !/^WebSocket connection to .* failed/.test(text)));
});

test("a journal is replayed to any moment, forwards and back, and a damaged one is refused", async () => {
  const venue = await serve();
  const clients = {};
  for (const participant of ["MM1", "MT1", "OPS"])
    clients[participant] = await connectClient({ url: venue.url, participant });
  await clients.MM1.send(quote);
  await clients.OPS.send({ type: "clock.advance", to: "11:00" });
  await clients.MT1.send(buy);
  await clients.OPS.send({ type: "clock.advance", to: "2026-02-12 11:00" });
  await clients.OPS.sync();
  const user = await open(venue.url, "MT1");
  await user.go("Replay");
  const damaged = readFileSync(venue.journal, "utf8").replace("99.9,", "99.8,");
  await user.page
    .getByLabel("Journal")
    .setInputFiles({ name: "bad.jsonl", mimeType: "text/plain", buffer: Buffer.from(damaged) });
  await user.page.getByText(/bad.jsonl: line \d+, byte \d+: the record is damaged/).waitFor();

  await user.page.getByLabel("Journal").setInputFiles(venue.journal);
  const goTo = async (time) => {
    await user.page.getByLabel("Go to").fill(time);
    await user.page.keyboard.press("Enter");
  };
  await goTo("11:00");
  await user.sees("DS1033 depth", /20.0 99.90 100.10 15.0/);
  await goTo("10:59:59");
  await user.sees("DS1033 depth", /20.0 99.90 100.10 20.0/);
  await user.sees("DS1033 trades", /None yet/);
  await user.page.getByLabel("Moment").press("End");
  await user.go("After the trade");
  await user.sees("Trades", /MM1 → MT1 .* settled/);
});

test("a journal of format version 1 is replayed too", async () => {
  const user = await open((await serve()).url, "MT1");
  await user.go("Replay");
  await user.page.getByLabel("Journal").setInputFiles("test/fixtures/format-1/journal/journal.jsonl");
  await user.page.getByLabel("Moment").press("End");
  await user.go("After the trade");
  await user.sees("Trades", /MM2 → MT1 .* settled/);
});

test("a certification shows as a live checklist", async () => {
  const { url } = await startCli(["certify", "--port", "0", "--profile", "repo", "--out", folderWith()()]);
  const user = await open(url, "OPS");
  await user.go("Operate");
  await user.sees("Certification", /MM1. The repo profile: 0 of 9 passed/);
  const client = await connectClient({ url, participant: "MM1" });
  await user.sees("Certification", /running login Log in and report the benchmarks/);
  await client.send({ type: "state.report", benchmarks: [] });
  await user.sees("Certification", /failed login It reported benchmarks .* running rejection/);
});

test("a tester attests what a FIX system believes, and reads its messages without its password", async () => {
  const flags = [
    "--port",
    "0",
    "--fix-port",
    "0",
    "--profile",
    "market-taker",
    "--case",
    "fix-duplicates",
    "fix-sequence-reset",
  ];
  const sandbox = await startCli(["certify", ...flags, "--out", folderWith()()]);
  const address = /fix:\/\/\S+/.exec((await sandbox.prints(/fix:\/\//)).stdout)[0];
  const user = await open(sandbox.url, "OPS");
  const [stranger, system] = await Promise.all(["MM2", "MM1"].map((name) => new Initiator(name).dial(address)));
  onTestFinished(() => system.drop());
  await stranger.ask("35=A|98=0|108=30|554=wrong");
  system.onMessage = (message) => message[35] === "1" && system.send(`35=0|112=${message[112]}`);
  system.logOn();
  await user.go("FIX");
  await user.sees("FIX sessions", /MM1 ✓ logged on/);
  await user.sees("FIX messages", /HeartBtInt/);
  await user.sees("Refused logons", /"MM2" is not a participant, or Password/);
  expect(await user.panel("FIX messages").innerText()).not.toContain("sandbox");

  await user.go("Operate");
  await user.sees("Asked now", /Report your position/);
  await user.sees("Who is connected", /MM1 Market maker 1 market-maker ✓/);
  await user.page.locator('[name="position"]').fill("30m");
  await user.press("Attest");
  await user.sees("Certification", /passed fix-duplicates/);
});

test("the keyboard moves through views and securities, the theme changes, and a wrong token is told", async () => {
  const { url } = await startCli(["serve", "--port", "0", "--clock", "manual"]);
  const { page, panel, press } = await open(url, "MT1", "wrong");
  await page.getByRole("alert").getByText("a wrong token").waitFor();
  await page.getByLabel("Token").fill("sandbox");
  await press("Log in");
  await panel("Best Page").locator("[aria-current=true]").press("ArrowUp");
  await panel("DS1034 depth").waitFor();
  for (const [key, name] of [
    ["2", "Blotter"],
    ["4", "Fails"],
    ["1", "Yield curve"],
  ]) {
    await page.keyboard.press(key);
    await panel(name).waitFor();
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(1280);
  }
  await press("Use the dark theme");
  await expect.poll(() => page.evaluate("getComputedStyle(document.body).colorScheme")).toBe("dark");
});

test("the console shows a coming coupon, a rejection and a break, and a swap with its curves and statement", async () => {
  const { url } = await serve("--date", "2026-10-20");
  const [first, second, operator] = await Promise.all(
    ["MM1", "MT1", "OPS"].map((participant) => connectClient({ url, participant })),
  );
  const user = await open(url, "OPS");
  const report = { type: "report.submit", action: "N", uti: "SWAP-1", contractType: "SW", assetClass: "IR" };
  const terms = { ...report, currency: "PLN", executed: "09:15", fixedRate1: 4, fixedFrequency: "1Y" };
  const whole = { ...terms, fixedDayCount: "Actual/365" };
  await first.send({ type: "offer", ref: "a", instrument: "DS1033", side: "sell", price: 100.1, size: "5m" });
  await second.send(buy);
  const swap = { type: "swap.submit", product: "irs", index: "WIBOR6M", notional: "10m", rate: 5, end: "2031-02-12" };
  await first.send({ ...whole, otherCounterparty: "MT1", side: "B", notional: "10m" });
  await second.send({ ...whole, otherCounterparty: "MM1", side: "S", notional: "12m" });
  await first.send({ ...terms, uti: "SWAP-2", otherCounterparty: "MT1", side: "B", notional: "1m" });
  await first.send({ ...swap, start: "2026-10-22", counterparty: "MT1", side: "pay" });
  await second.send({ ...swap, start: "2026-10-22", counterparty: "MM1", side: "receive" });
  await operator.send({ type: "clock.advance", to: "2026-10-22 19:00" });

  await user.go("Swaps");
  await user.sees("Swaps", /1 MM1 MT1 IRS WIBOR6M pay 5.00 10.0 2026-10-22 2031-02-12 [\d .]+ . cleared/);
  await user.sees("The day's statement", /MM1 PLN 2026-10-23/);
  await user.sees("PLN curves, %", /invented.* WIBOR6M\*/s);
  await operator.send({ type: "clock.advance", to: "2026-10-23 10:00" });
  await user.go("Back office");
  await user.sees("Breaks", /MM1 SWAP-1 notional 10000000.00 12000000.00 . ENOT, category 1/);
  await user.sees("Rejected reports", /MM1 SWAP-2 N fixedDayCount/);
  await user.sees("Corporate actions", /MT1 DS1033 Coupon 2026-10-22 2026-10-26 .* advised/);
});

test("under sgs a dealer bids in an auction from its row, and sees its allotment and its overnight repo", async () => {
  const { url } = await startCli(["serve", "--port", "0", "--clock", "manual", "--no-bots", "--profile", "sgs"]);
  const operator = await connectClient({ url, participant: "OPS" });
  const user = await open(url, "MM1");
  const terms = { code: "N31", isin: "SG0000000000", kind: "fixed", maturity: "2031-02-11" };
  await operator.send({ type: "issue.announce", size: "100m", terms });
  await user.go("Treasury");
  await user.press("Bid", user.panel("Auctions"));
  await user.page.locator('[name="size"]').fill("10m");
  await user.page.locator('[name="yield"]').fill("3.00");
  await user.page.keyboard.press("Enter");
  await user.go("Treasury");
  await user.sees("Bids", /MM1 1 1 N31 10 000 000 3.00 . open/);
  await operator.send({ type: "clock.advance", to: "17:00" });
  await user.sees("Auctions", /N31 .* 3.00 3.00 100.00 . allotted/);
  await user.go("Trade");
  await user.send("facility.request", { instrument: "SIM-GB0231", size: "9m" });
  await user.go("Treasury");
  await user.sees("Standing facility", /rejected SONL000162/);
  // The header fits on one line.
  expect((await user.page.getByRole("banner").boundingBox()).height).toBeLessThan(40);
});
