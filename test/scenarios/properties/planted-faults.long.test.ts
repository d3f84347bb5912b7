import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { runCli } from "../../support/cli.ts";
import { buildWith } from "../../support/faulty-build.ts";

const REVERSE_LEVELS = `for (const { book: { orders } } of this.parts.markets.cashAndInstitutional)
  for (const order of orders.clear().reverse()) orders.add(order);`;

const FAULTS = {
  "hidden size keeps its time": ["matching/price-time-book", "left > 0 && order.shown === order.size", "left > 0"],
  "a larger size keeps its time": ["venue/engine/state/offer", "size <= this.size && ", ""],
  "the breaker ignores falls": ["venue/engine/state/halts", "Math.abs(price - reference)", "price - reference"],
  "a window is a second too long": [
    "venue/engine/oversight/cancellation/cancellable-trades",
    "now <= deadline",
    "now <= deadline + 1000",
  ],
  "duty runs on after a fill": ["venue/engine/cash/cash-book", "this.watch(maker);", ""],
  "a half-tick mid is rounded": [
    "venue/engine/mid/mid-price",
    "BigInt(2 * averagedLevels)));",
    "BigInt(200 * averagedLevels))) * 100;",
  ],
  "a restart reorders a level": [
    "venue/engine/engine",
    "this.guards.clear();",
    `this.guards.clear(); ${REVERSE_LEVELS}`,
  ],
  "a price right on the collar is rejected": [
    "venue/engine/oversight/collar",
    "price >= lowest && price <= highest)\n        return undefined;\n    const collar",
    "price > lowest && price < highest) return; const collar",
  ],
  "a participant trades with itself": ["matching/price-time-book", "resting.owner === incoming.owner", "false"],
  "the market stream names the buyer": [
    "venue/protocol/visibility",
    '"provisional", "aggressor"',
    '"provisional", "buyer", "aggressor"',
  ],
  "a cancelled offer stays in the published book": [
    "venue/engine/cash/cash-book",
    "this.feed.touch(offer);\n        this.orders.remove",
    "this.orders.remove",
  ],
  "a rejected order uses up a number": [
    "venue/engine/engine",
    "const decision =",
    "if (ticket) member.issue(ticket); const decision =",
  ],
  "a halt does not stop orders": ["venue/engine/cash/cash-market", "this.tradingStatus.check() ?? ", ""],
  "a batch forgets to pay the seller": [
    "clients/settlement/batch",
    "add(terms.deliverer, terms.currency, amount);",
    'if (terms.deliverer === "CCP") add("CCP", terms.currency, amount);',
  ],
};

test.each(Object.entries(FAULTS))(
  "check finds that %s, and shrinks it to 8 steps or fewer",
  (_, [file, right, wrong]) => {
    const path = buildWith(file, right, wrong);
    const faulty = (...args) => spawnSync(process.execPath, [path("dist/cli.js"), ...args], { encoding: "utf8" });
    expect(faulty("check", "--out", path("out"))).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("FAIL with seed 1"),
    });
    const scenario = path("out/seed-1.yaml");
    const text = readFileSync(scenario, "utf8");
    expect(parse(text).steps.length, text).toBeLessThanOrEqual(8);
    expect(faulty("run", scenario), text).toMatchObject({ status: 1, stdout: expect.stringContaining("It breaks") });
    expect(runCli(["run", scenario]).stdout, text).not.toContain("It breaks");
  },
  180_000,
);
