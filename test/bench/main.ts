import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { loadUwsTransport } from "../../venue/server/websocket/uws-transport.ts";
import { OurBook, OurBookByName, race } from "./books.ts";
import { bytesPerOrder, OurVenue, scaling } from "./core.ts";
import { fixThroughput } from "./fix.ts";
import { median } from "./measure.ts";
import { compareWithRelease, RELEASE } from "./released.ts";
import { heapByDay } from "./serve-memory.ts";
import { timeSettlement } from "./settlement.ts";
import { peakMemoryOver, simulationScaling } from "./simulation.ts";
import { timeSwapDay } from "./swaps.ts";
import { fanOut, latency, throughput, withAcknowledger, withVenue } from "./wire.ts";
import { DEEP, MIXED, MOVES, workload } from "./workload.ts";

const TRANSPORTS = loadUwsTransport() ? ["uws", "ws"] : ["ws"];
/** Well within what a slow machine takes, so that it is the trip that is timed, and not a queue. */
const ARRIVALS_PER_SECOND = 1000;
const WIRE_COMMANDS = 200_000;
const FIX_MESSAGES = 100_000;

const { values: flags, positionals: chosen } = parseArgs({
  options: { json: { type: "boolean" } },
  allowPositionals: true,
});
const print = flags.json ? console.error : console.log;
const whole = (value) => Math.round(value).toLocaleString("en");
const [ratios, figures, missed] = [{}, {}, []];

function judge(name, ratio, { least = 0, most = Infinity }, detail, into = figures) {
  const isMet = ratio >= least && ratio <= most;
  into[name] = Number(ratio.toFixed(3));
  if (!isMet) missed.push(name);
  const target = least > 0 ? `at least ${least}` : `at most ${most}`;
  print(
    `${name.padEnd(20)}${ratio.toFixed(2).padStart(7)}×  ${`${isMet ? "met" : "MISSED"}: ${target}`.padEnd(23)}${detail}`,
  );
}

function tell(name, value, text) {
  figures[name] = value;
  print(`${name.padEnd(22)}${text}`);
}

const against = (name, least, Ours, mix, length) => async () => {
  const { ours, theirs, ratio } = await race(Ours, workload(mix, length), 5);
  const detail = `${whole(ours)} operations/s against ${whole(theirs)}`;
  if (least === undefined) tell(name, ratio, `${ratio.toFixed(2)}×: ${detail}`);
  else judge(name, ratio, { least }, detail, ratios);
};

const SECTIONS = {
  mixed: against("mixed", 15, OurBook, MIXED, 1_000_000),
  moves: against("moves", 25, OurBook, MOVES, 500_000),
  deep: against("deep", 100, OurBook, DEEP, 50_000),
  names: against("mixed by name", undefined, OurBookByName, MIXED, 1_000_000),
  venue: against("venue", 2, OurVenue, MIXED, 500_000),

  // `wire` is on the transport that serve would choose, with the clearing house and the depository in other processes.
  async wire() {
    const load = (url) => throughput(url, WIRE_COMMANDS);
    for (const transport of TRANSPORTS) {
      const rounds = [];
      for (let round = 0; round < 3; round++) {
        rounds.push([
          await withVenue(transport, ["--no-clearing", "--no-settlement"], load),
          await withAcknowledger(transport, load),
        ]);
      }
      const [ours, theirs] = [0, 1].map((index) => median(rounds.map((rates) => rates[index])));
      const [name, into] = transport === TRANSPORTS[0] ? ["wire", ratios] : [`wire on ${transport}`, figures];
      judge(
        name,
        ours / theirs,
        { least: 0.25 },
        `${whole(ours)} commands/s against ${whole(theirs)}, on ${transport}`,
        into,
      );
    }
    const rate = await withVenue(TRANSPORTS[0], [], load);
    tell(
      "wire with clearing",
      rate,
      `${whole(rate)} commands/s, with the clearing house and the depository in the venue's process`,
    );
  },

  async fix() {
    const flags = ["--no-clearing", "--no-settlement"];
    const rounds = [];
    for (let round = 0; round < 3; round++) {
      rounds.push([
        await withVenue(TRANSPORTS[0], [...flags, "--fix-port", "0"], (url) => fixThroughput(url, FIX_MESSAGES)),
        await withVenue(TRANSPORTS[0], flags, (url) => throughput(url, FIX_MESSAGES)),
      ]);
    }
    const [fix, websocket] = [0, 1].map((index) => median(rounds.map((rates) => rates[index])));
    judge(
      "fix",
      fix / websocket,
      { least: 0.8 },
      `${whole(fix)} messages/s against ${whole(websocket)} over the WebSocket`,
      ratios,
    );
  },

  async latency() {
    for (const transport of TRANSPORTS) {
      const load = (url) => latency(url, ARRIVALS_PER_SECOND, 15);
      const rounds = [];
      for (let round = 0; round < 3; round++)
        rounds.push([await withVenue(transport, [], load), await withAcknowledger(transport, load)]);
      const [ours, theirs] = [0, 1].map((side) =>
        [0, 1, 2].map((index) => median(rounds.map((round) => round[side][index]))),
      );
      const [name, into] = transport === TRANSPORTS[0] ? ["latency", ratios] : [`latency on ${transport}`, figures];
      const show = (trips) => trips.map((ms) => ms.toFixed(2)).join(", ");
      judge(
        name,
        ours[1] / theirs[1],
        { most: 3 },
        `median, 99th and 99.9th percentile: ${show(ours)} ms against ${show(theirs)}, on ${transport}`,
        into,
      );
      const frames = await withVenue(transport, [], (url) => fanOut(url, 200, 3000));
      tell(`fan-out on ${transport}`, frames, `${whole(frames)} book updates/s delivered, to 200 subscribers in all`);
    }
  },

  async scale() {
    for (const [what, ratio] of Object.entries(await scaling()))
      judge(`10 × ${what}`, ratio, { most: 1.5 }, "the cost of a command");
    const bytes = bytesPerOrder();
    tell("resting order", bytes, `${bytes.book} bytes in the book, ${bytes.venue} in the venue`);
  },

  async settlement() {
    const small = [];
    for (let round = 0; round < 5; round++) small.push(await timeSettlement(10_000));
    const [smallMs, largeMs] = [median(small), await timeSettlement(100_000)];
    judge(
      "settlement",
      largeMs / smallMs,
      { most: 12 },
      `${whole(largeMs)} ms for 100,000 trades against ${whole(smallMs)} for 10,000`,
    );
  },

  async swaps() {
    const rounds = [];
    for (let round = 0; round < 5; round++) rounds.push([await timeSwapDay(100), await timeSwapDay(1000)]);
    const [smallMs, largeMs] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
    judge(
      "swaps",
      largeMs / smallMs,
      { most: 12 },
      `${whole(largeMs)} ms for a day with 1,000 swaps against ${whole(smallMs)} with 100`,
    );
  },

  async simulation() {
    const { ours, theirs } = await compareWithRelease();
    const commands = `${whole(ours.commands)} commands against ${whole(theirs.commands)}`;
    const seconds = (name) => `${ours[name].toFixed(1)} s against ${theirs[name].toFixed(1)} at ${RELEASE}`;
    const perCommand = (name) => ours[name] / ours.commands / (theirs[name] / theirs.commands);
    judge("simulate", theirs.simulate / ours.simulate, { least: 4 }, `${seconds("simulate")}, for ${commands}`, ratios);
    for (const name of ["replay", "restart"]) judge(name, 1 / perCommand(name), { least: 4 }, seconds(name), ratios);
    const bytes = ({ bytes, commands }) => whole(bytes / commands);
    judge(
      "journal",
      perCommand("bytes"),
      { most: 0.333 },
      `${bytes(ours)} bytes a command against ${bytes(theirs)}`,
      ratios,
    );
  },

  async market() {
    judge("10 × market", await simulationScaling(), { most: 1.5 }, "the cost of a simulated command", ratios);
  },

  async memory() {
    const [shortMb, longMb] = [peakMemoryOver(2), peakMemoryOver(20)];
    judge(
      "simulate's memory",
      longMb / shortMb,
      { most: 2 },
      `a peak of ${whole(longMb)} MB over 20 days against ${whole(shortMb)} over 2`,
    );
    const sizes = await heapByDay(20);
    judge(
      "serve's memory",
      sizes[19] / sizes[14],
      { most: 1.1 },
      `day 20's heap against day 15's. By day, in MB: ${sizes.map(whole).join(" ")}`,
    );
  },
};

const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) throw new Error(`${unknown} is not one of ${Object.keys(SECTIONS).join(", ")}`);
print(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0]?.model}\n`);
for (const name of chosen.length > 0 ? chosen : Object.keys(SECTIONS)) await SECTIONS[name]();
if (flags.json) console.log(JSON.stringify({ ratios, figures, missed }));
else process.exitCode = missed.length > 0 ? 1 : 0;
