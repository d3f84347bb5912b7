import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { formatInstant, WARSAW } from "../../venue/reference/time.ts";
import { freePort, runCli, startCli } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { advance, repo } from "../support/market.ts";
import { connectClient } from "../support/venue.ts";

const compose = parse(readFileSync("docker-compose.yml", "utf8"), { merge: true });
const env = { TBSP_SECRET: "a secret for this test" };

/** The compose file's commands, with only addresses, ports and the volume's path changed to suit one machine. */
async function localServices() {
  const [venuePort, volume] = [await freePort(), folderWith()()];
  const services = {};
  for (const [name, { command, healthcheck, environment }] of Object.entries(compose.services)) {
    expect(Object.keys(environment)).toEqual(Object.keys(env));
    const local = {
      "0.0.0.0": "127.0.0.1",
      "//venue:": "//127.0.0.1:",
      8700: venuePort,
      8701: await freePort(),
      "/data": volume,
    };
    const localise = (text) => text.replace(/0\.0\.0\.0|\/\/venue:|870[01]|^\/data$/g, (found) => local[found]);
    services[name] = {
      start: () => startCli(command.split(" ").map(localise), { env }),
      isHealthy: () => spawnSync(process.execPath, healthcheck.test.slice(2).map(localise)).status === 0,
    };
  }
  return services;
}

test("the image starts the command line that these tests start, and keeps the journal on a volume", () => {
  expect(readFileSync("Dockerfile", "utf8")).toContain('ENTRYPOINT ["node", "dist/cli.js"]');
  expect(compose.services.venue.volumes).toEqual([`${Object.keys(compose.volumes)[0]}:/data`]);
});

test(
  "a trade in each of the three books clears and settles across the compose file's processes",
  { timeout: 120_000 },
  async () => {
    const services = await localServices();
    expect(Object.keys(services)).toEqual([
      "venue",
      "clearing",
      "settlement",
      "swaps",
      "repository",
      "auctions",
      "facility",
      "bots",
    ]);
    expect(services.clearing.isHealthy()).toBe(false);
    const { url } = await services.venue.start();
    const [clearing, settlement, bots] = await Promise.all([
      services.clearing.start(),
      services.settlement.start(),
      services.bots.start(),
      services.swaps.start(),
      services.repository.start(),
      services.auctions.start(),
      services.facility.start(),
    ]);
    expect(Object.values(services).map((service) => service.isHealthy())).toEqual(Array(8).fill(true));

    const join = (participant) =>
      connectClient({ url, participant, token: runCli(["token", participant], env).stdout.trim() });
    const [operator, maker, taker] = [await join("OPS"), await join("MM1"), await join("MT1")];
    await expect.poll(() => taker.market.book("DS1033").asks.length).toBeGreaterThan(0);
    // Stopping the bots suspends their offers, which leaves the books to this test.
    expect(await bots.kill("SIGTERM")).toBe(0);
    await expect.poll(() => taker.market.state.books).toEqual([]);
    const rival = await join("MM2");

    const send = async (client, command) => expect(await client.send(command)).toMatchObject({ type: "accepted" });
    const jump = async (to) => (await send(operator, advance(to)), operator.sync());
    await jump("2026-02-11 09:45");
    const terms = { instrument: "PS0728", price: 109, size: "30m" };
    await send(maker, {
      type: "quote",
      instrument: "PS0728",
      bid: { price: 108.9, size: "10m" },
      ask: { price: 109, size: "20m" },
    });
    await send(taker, { type: "order", ...terms, side: "buy", size: "10m" });
    await jump(formatInstant(Date.parse(operator.time) + 300_000, WARSAW));
    await send(maker, { type: "mid.offer", ref: "m", ...terms, side: "buy" });
    await send(rival, { type: "mid.order", ...terms, side: "sell", price: 108.9 });
    const dates = { start: "2026-02-12", end: "2026-02-13" };
    await send(maker, repo("repo.offer", "sell", { ref: "r", ...dates }));
    await send(taker, repo("repo.order", "buy", dates));

    await expect.poll(() => maker.heard("cleared").length).toBeGreaterThanOrEqual(2);
    await Promise.all([clearing.kill(), settlement.kill()]);
    await Promise.all([services.clearing.start(), services.settlement.start()]);
    await jump("2026-02-13 11:00");
    await maker.sync();

    const trades = maker.heard("trade");
    expect(trades).toMatchObject([
      { book: "cash", price: "109.00" },
      { book: "mid", price: "108.95" },
      { book: "repo", rate: "4.00" },
    ]);
    expect(maker.heard("cleared").map(({ trade }) => trade)).toEqual(trades.map(({ trade }) => trade));
    const settlements = ({ trade }) =>
      operator
        .heard("settled")
        .filter((event) => event.trade === trade)
        .map(({ time, leg, participant }) => `${time.slice(5, 16)} ${leg} ${participant}`);
    expect(trades.map(settlements)).toEqual([
      ["02-13T10:30 cash MM1", "02-13T10:30 cash MT1"],
      ["02-13T10:30 cash MM2", "02-13T10:30 cash MM1"],
      ["02-12T10:30 opening MM1", "02-12T10:30 opening MT1", "02-13T10:30 closing MT1", "02-13T10:30 closing MM1"],
    ]);
  },
);
