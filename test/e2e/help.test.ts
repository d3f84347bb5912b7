import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";

const listed = runCli(["--help"]).stdout.split("Commands:")[1];
const commands = [...listed.matchAll(/^ {2}(\w+)/gm)].map(([, name]) => name).filter((name) => name !== "help");

test("--help lists the commands", () => {
  expect(commands).toEqual(expect.arrayContaining(["serve", "run", "simulate", "certify", "token"]));
});

test.each(commands)("%s --help ends with an example that uses only its own flags", (name) => {
  const { status, stdout } = runCli([name, "--help"]);
  const [usage, example] = stdout.split("\nExample:\n");
  expect(status).toBe(0);
  expect(example).toMatch(new RegExp(`^ {2}tbsp-sim ${name} \\S`));
  for (const flag of example.match(/--[\w-]+/g) ?? []) expect(usage).toContain(`\n  ${flag} `);
});
