import { statSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { folderWith, jsonLines } from "../support/files.ts";
import { killRounds, venueIn } from "../support/kill-rounds.ts";
import { launch } from "../support/launch.ts";
import { Load, seededRandom } from "../support/load.ts";
import { TRANSPORTS } from "../support/venue.ts";

function start(command) {
  const venue = launch(command);
  onTestFinished(() => venue.kill());
  return venue.prints();
}

test("kill -9 under load loses no answered command", { timeout: 180_000 }, async () => {
  expect(await killRounds(3, Date.now() % 2 ** 31)).toMatchObject({ kills: 3 });
});

describe.each(TRANSPORTS)("on %s", (transport) => {
  function setUp() {
    const path = folderWith();
    const command = [...venueIn(path()), "--transport", transport];
    return { command, journal: path("journal.jsonl"), load: new Load(seededRandom(1)) };
  }

  test("Ctrl-C under load ends with status 0, a whole journal and a closing handshake", async () => {
    const { command, journal, load } = setUp();
    const venue = await start(command);
    await load.resume(venue.url);
    await load.trade(() => load.answered === 200 && venue.kill("SIGINT"));
    expect([await venue.exited, venue.stderr]).toEqual([0, ""]);
    expect(await load.connections[0].closed).toBe(1001);
    expect(jsonLines(runCli(["replay", dirname(journal), "--records"]).stdout).at(-1).type).toBe("checkpoint");
    await load.resume((await start(command)).url);
  });

  test("a full disk stops the venue with one line, before it answers what it could not write", async () => {
    const { command, journal, load } = setUp();
    // A limit on the size of files fails a write part of the way through, as a full disk does.
    const blocks = 400;
    const venue = await start(["sh", "-c", `ulimit -f ${blocks} && exec "$@"`, "sh", ...command]);
    await load.resume(venue.url);
    await load.trade();
    expect(await venue.exited).toBe(2);
    expect(venue.stderr).toMatch(/^error: .*journal\.jsonl: .*\n$/);
    expect(statSync(journal).size).toBeGreaterThanOrEqual(blocks * 512);
    expect(load.answered).toBeGreaterThan(0);
    await load.resume((await start(command)).url);
  });

  test("a port in use gets one plain line and status 2", async () => {
    const { port } = new URL((await start(setUp().command)).url);
    expect(runCli(["serve", "--port", port, "--transport", transport, "--log-level", "warn"])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(new RegExp(`^error: .*port ${port}: the port is in use.*--port.*\n$`)),
    });
  });
});
