import { setImmediate as nextTick } from "node:timers/promises";
import { createLog } from "../../scenarios/options.ts";
import { serve } from "../../scenarios/serve/serve.ts";
import { Tokens } from "../../venue/protocol/tokens.ts";
import { HOUR_MS } from "../../venue/reference/time.ts";
import { heapBytes } from "./measure.ts";

/** The heap in megabytes after each trading day of `serve`, whose bots act every ten seconds of the venue's. */
export async function heapByDay(days) {
  const [before, sizes] = [heapBytes(), []];
  let closes = 0;
  const onEvent = ({ type }) => type === "daily.list" && closes++;
  const serving = await serve(
    {
      host: "127.0.0.1",
      port: 0,
      transport: "ws",
      start: 8 * HOUR_MS,
      clock: "lockstep",
      attach: 0,
      speed: 1,
      bots: true,
      clearing: true,
      settlement: true,
    },
    { tokens: new Tokens(), log: createLog("warn"), warn: console.error, onEvent, onFailure: console.error },
  );
  for (; sizes.length < days; await nextTick()) if (closes > sizes.length) sizes.push((heapBytes() - before) / 1e6);
  await serving.stop();
  return sizes;
}
