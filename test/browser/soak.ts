import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { launch, openConsole } from "./browser.ts";

// Keeps the operator's console open on bots at 100 times real speed, and prints its memory and its delays each minute.

const minutes = Number(process.argv[2] ?? 40);
const venue = spawn(process.execPath, [
  "dist/cli.js",
  ..."serve --port 0 --speed 100 --skip-nights --quiet --log-level warn".split(" "),
]);
process.on("exit", () => venue.kill());
const [url] = /ws:\S+\/ws/.exec(String(await once(venue.stdout, "data")));
const browser = await launch();
const { page, go, errors } = await openConsole(browser, url, "OPS");
const devtools = await page.context().newCDPSession(page);
await page.evaluate(`delays = []; setInterval(() => {
  const asked = performance.now();
  requestAnimationFrame(() => delays.push(performance.now() - asked));
}, 100)`);

console.log("minute\theap, MB\tto the next frame, ms: 99th percentile\tworst");
for (let minute = 1; minute <= minutes; minute++) {
  for (const view of ["Trade", "Operate", "After the trade", "Market"]) {
    await go(view);
    await sleep(15_000);
  }
  const delays = (await page.evaluate("delays.splice(0)")).sort((a, b) => a - b);
  await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize } = await devtools.send("Runtime.getHeapUsage");
  const figures = [usedSize / 1e6, delays[Math.floor(delays.length * 0.99)], delays.at(-1)];
  console.log([minute, ...figures.map((figure) => figure.toFixed(1))].join("\t"));
}
await browser.close();
console.log(errors.join("\n"));
process.exit(errors.length > 0 ? 1 : 0);
