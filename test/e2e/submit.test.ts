import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runCli, startCli } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { SWAP } from "../support/repository.ts";

const SERVE = ["serve", "--port", "0", "--clock", "manual", "--no-bots", "--log-level", "silent"];

test("submit names the line and the field of each rejection, and report writes them", async () => {
  const table = readFileSync("examples/reports.csv", "utf8");
  const path = folderWith({
    "polish.csv": table
      .replaceAll("SWAP", "PL")
      .replaceAll(",", ";")
      .replace("4.20", "4,20")
      .replace("10m", "10 000 000")
      .replace("2031-02-12", "12.02.2031"),
    "broken.csv": table.replaceAll("SWAP", "BAD").replace("25m", "many"),
    "list.json": JSON.stringify(
      [{ action: "N", uti: "=J1", otherCounterparty: "MM2", executed: "09:00", ...SWAP }],
      null,
      1,
    ),
  });
  const venue = await startCli([...SERVE, "--no-repository", "--data", path("data")]);
  await startCli(["repository", "--url", venue.url], { ready: /connected/ });
  const submit = (file) => runCli(["submit", file, "--url", venue.url]);
  const rejection = ":3: fixedDayCount: is required with a fixed rate (missing-field)\n1 accepted, 1 rejected.\n";
  for (const file of ["examples/reports.csv", path("polish.csv")])
    expect(submit(file)).toMatchObject({ status: 1, stdout: file + rejection });
  expect(submit(path("broken.csv"))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/broken.csv:3: .*notional/),
  });
  expect(submit(path("list.json")).stdout).toMatch(/list.json:4:3: uti: .*bad-uti/);
  await venue.kill("SIGINT");
  expect(runCli(["report", path("data"), "--out", path("out")]).status).toBe(0);
  const rows = readFileSync(path("out/report-statuses.csv"), "utf8").trim().split("\n").slice(1);
  expect(rows.map((row) => row.split(",")).map((cells) => `${cells[3]} ${cells[8]}`)).toEqual([
    "SWAP-1 PACK",
    "SWAP-2 ERRO",
    "PL-1 PACK",
    "PL-2 ERRO",
    "'=J1 ERRO",
  ]);
});
