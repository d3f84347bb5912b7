import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";

const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });

test.each([
  ["matching/a.ts", 'import "zod";', "no-restricted-imports"],
  ["venue/cash/a.ts", 'import "../../clients/sdk/client.ts";', "no-restricted-imports"],
  ["venue/cash/a.ts", 'import "node:fs";', "no-restricted-imports"],
  ["venue/cash/a.ts", 'import "../journal/journal.ts";', "no-restricted-imports"],
  ["venue/cash/a.ts", "Date.now();", "no-restricted-properties"],
  ["venue/cash/a.ts", "Math.random();", "no-restricted-properties"],
  ["venue/cash/a.ts", "new Date();", "no-restricted-syntax"],
  ["venue/gateway/a.ts", 'import "../../scenarios/runner/run.ts";', "no-restricted-imports"],
  ["clients/bots/a.ts", 'import "../../venue/engine.ts";', "no-restricted-imports"],
  ["clients/bots/a.ts", 'import "../../scenarios/runner/run.ts";', "no-restricted-imports"],
  ["clients/bots/a.ts", 'import "../../venue/protocol/events.ts";', undefined],
])("in %s, %s breaks %s", async (filePath, code, rule) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rule ? [rule] : []);
});
