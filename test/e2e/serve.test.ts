import { expect, test } from "vitest";
import { runCli, startCli } from "../support/cli.ts";
import { folderWith, jsonLines } from "../support/files.ts";
import { advance, offer, ONE_BOND, order, repo } from "../support/market.ts";
import { logIn } from "../support/venue.ts";

test("serve shows bots' trades being cleared and settled, logs as JSON, and stops cleanly", async () => {
  const venue = await startCli(["serve", "--port", "0", "--speed", "20000", "--skip-nights"]);
  expect(venue.stdout).toContain('{"type":"login","participant":"MM1","token":"sandbox"}');
  await expect.poll(() => venue.stdout).toMatch(/trade +#\d[^]*cleared +#\d[^]*settled/);
  expect(await venue.kill("SIGINT")).toBe(0);
  expect(jsonLines(venue.stderr)).toContainEqual(expect.objectContaining({ msg: "logged in", participant: "MM2" }));
  expect(venue.stderr).not.toContain("sandbox");
});

test("after kill -9 the venue resumes with the same books, priorities, timers and sequence numbers", async () => {
  const path = folderWith({ "market.json": JSON.stringify(ONE_BOND) });
  const args = [
    "serve",
    "--port",
    "0",
    "--clock",
    "manual",
    "--no-bots",
    "--data",
    path("data"),
    "--market",
    path("market.json"),
  ];
  const before = await startCli(args);
  const keeper = (code) => logIn(before.url, code, { keepOffers: true });
  const [first, second, leaver, taker] = [
    await keeper("MM1"),
    await keeper("MM2"),
    await logIn(before.url, "MM3"),
    await logIn(before.url, "MT1"),
  ];
  await leaver.send(offer("gone", "sell", 100.05, "50m"));
  await first.send(offer("a", "sell", 100.1, "5m"), repo("repo.offer", "sell", { ref: "r" }));
  await second.send(offer("b", "sell", 100.1, "10m"));
  await first.send({ type: "offer.amend", offer: "a", size: "10m" });
  await taker.send(order("buy", 100.05, "5m"), repo("repo.order", "buy"));
  await (await logIn(before.url, "OPS")).send(advance("09:32:30"));
  await before.kill();

  const after = await startCli(args);
  expect(after.stderr).not.toContain("warning");
  const [operator, resumed] = [
    await logIn(after.url, "OPS", { after: 0 }),
    await logIn(after.url, "MT1", { after: 0 }),
  ];
  expect(resumed.frames[0].time).toBe("2026-02-10T09:32:30.000+01:00");
  expect(resumed.own()).toEqual(taker.own());
  await resumed.send(order("buy", 100.1, "15m"));
  await operator.send(advance("2026-02-12 10:30"));
  expect(operator.of("trade")).toMatchObject([
    { trade: 1, seller: "MM3" },
    { trade: 2, seller: "MM2", size: 10e6 },
    { trade: 3, seller: "MM1", size: 5e6 },
    { trade: 4, book: "repo", time: "2026-02-10T09:35:00.000+01:00" },
  ]);
  expect([operator.of("cleared").length, operator.of("settled").length]).toEqual([4, 10]);
  await after.kill();
  const replayed = jsonLines(runCli(["replay", path("data"), "--events"]).stdout);
  expect(replayed.map((event, index) => ({ ...event, seq: index + 1 }))).toEqual(operator.own());
});

test.each([
  [["serve", "--port", "http"], "--port"],
  [["serve", "--date", "2026-02-30"], "--date"],
  [["serve", "--speed", "0"], "--speed"],
  [["serve", "--market", "absent.yaml"], "absent.yaml: there is no such file"],
  [["replay", "docs"], "has no journal.jsonl"],
  [["run"], "missing required argument"],
  [["trade"], "unknown command"],
])("%j exits with 2", (args, message) =>
  expect(runCli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);
