import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { WebSocket } from "ws";
import { MARKET } from "./core.ts";
import { percentile, timed } from "./measure.ts";
import { asCommand, MIXED, workload } from "./workload.ts";

// Servers run in a process of their own, and this one sends them the mixed workload with `ws`.

export const BATCH = 500;
export const BATCHES_IN_FLIGHT = 4;
export const PARTICIPANTS = ["MM1", "MT1"];
const built = (path) => fileURLToPath(new URL(path, import.meta.url));

async function start(args) {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const banner = String(await once(child.stdout, "data"));
  const [url] = (args.includes("--fix-port") ? /fix:\S+/ : /ws:\S+\/ws/).exec(banner);
  return { url, stop: () => (child.kill(), exited) };
}

export async function withAcknowledger(transport, use) {
  const server = await start([built("acknowledger.js"), transport]);
  return use(server.url).finally(server.stop);
}

/** `serve` with a journal. `use` gets its address. */
export async function withVenue(transport, flags, use) {
  const folder = mkdtempSync(join(tmpdir(), "tbsp-sim-"));
  const market = join(folder, "market.json");
  writeFileSync(market, JSON.stringify(MARKET));
  const usual = `serve --port 0 --no-bots --quiet --log-level warn --transport ${transport}`.split(" ");
  const server = await start([built("../../cli.js"), ...usual, "--market", market, "--data", folder, ...flags]);
  try {
    return await use(server.url).finally(server.stop);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Frames are told apart by their type's first three letters, so that the client costs little. */
async function logIn(url, participant, hear) {
  const socket = new WebSocket(url, { generateMask: (mask) => mask.fill(0), skipUTF8Validation: true });
  await once(socket, "open");
  socket.send(JSON.stringify({ type: "login", participant, token: "sandbox" }));
  await once(socket, "message");
  socket.on("message", (data) => hear(String.fromCharCode(data[9], data[10], data[11])));
  return socket;
}

/** One maker and one taker, so that the commands about an offer keep their order. */
function framesOf(length) {
  const { filling, operations } = workload(MIXED, length);
  return [...filling, ...operations].map((one) => [one.type === "take" ? 1 : 0, JSON.stringify(asCommand(one))]);
}

/** Commands answered a second. A few are rejected, where a take overtakes a cancel on the other connection. */
export async function throughput(url, length) {
  const frames = framesOf(length);
  const counts = { acc: 0, rej: 0 };
  let [sent, finish] = [0];
  const pump = () => {
    const answered = counts.acc + counts.rej;
    if (answered === frames.length) finish();
    while (sent < frames.length && sent - answered <= BATCH * (BATCHES_IN_FLIGHT - 1)) {
      for (const socket of sockets) socket._socket.cork();
      for (const [sender, text] of frames.slice(sent, sent + BATCH)) sockets[sender].send(text);
      for (const socket of sockets) socket._socket.uncork();
      sent += BATCH;
    }
  };
  const hear = (kind) => (kind === "acc" || kind === "rej") && (counts[kind]++, pump());
  const sockets = await Promise.all(PARTICIPANTS.map((code) => logIn(url, code, hear)));
  const { seconds } = await timed(() => new Promise((resolve) => ((finish = resolve), pump())));
  for (const socket of sockets) socket.terminate();
  assert.ok(counts.rej < 0.1 * frames.length, `${counts.rej} commands were rejected`);
  return frames.length / seconds;
}

/** Round trips in milliseconds, each from when it was due to be sent, so that a stall is not hidden. The first third warms up. */
export async function latency(url, perSecond, seconds) {
  const frames = framesOf(perSecond * seconds);
  const [due, trips] = [PARTICIPANTS.map(() => []), []];
  const hear = (sender) => (kind) =>
    (kind === "acc" || kind === "rej") && trips.push(performance.now() - due[sender].shift());
  const sockets = await Promise.all(PARTICIPANTS.map((code, sender) => logIn(url, code, hear(sender))));
  const start = performance.now();
  for (let sent = 0; trips.length < frames.length; await new Promise(setImmediate)) {
    for (let at; sent < frames.length && (at = start + (1000 * sent) / perSecond) <= performance.now(); sent++) {
      const [sender, text] = frames[sent];
      due[sender].push(at);
      sockets[sender].send(text);
    }
  }
  for (const socket of sockets) socket.terminate();
  return [0.5, 0.99, 0.999].map((share) => percentile(trips.slice(trips.length / 3), share));
}

/** Book updates delivered a second, to so many subscribers together. */
export async function fanOut(url, subscribers, updates) {
  let [snapshots, books] = [0, 0];
  const hear = (kind) => (kind === "boo" ? books++ : kind === "sna" && snapshots++);
  const until = async (isDone) => {
    while (!isDone()) await new Promise(setImmediate);
  };
  const sockets = await Promise.all(Array.from({ length: subscribers }, () => logIn(url, "MT2", hear)));
  for (const socket of sockets) socket.send('{"type":"subscribe","stream":"market"}');
  const maker = await logIn(url, "MM1", () => undefined);
  await until(() => snapshots === subscribers);
  const { seconds } = await timed(() => {
    for (let id = 0; id < updates; id++)
      maker.send(JSON.stringify(asCommand({ type: "add", id, side: "buy", price: 9990, size: 2 })));
    return until(() => books === subscribers * updates);
  });
  for (const socket of [maker, ...sockets]) socket.terminate();
  return books / seconds;
}
