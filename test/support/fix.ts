import { once } from "node:events";
import { connect } from "node:net";
import { decodeCommand } from "../../venue/protocol/commands.ts";
import { resolveMarket } from "../../venue/reference/market.ts";
import { HOUR_MS, instantAt, parseDay } from "../../venue/reference/time.ts";
import { FixConnection } from "../../venue/server/fix/connection.ts";
import { FixGateway } from "../../venue/server/fix/fix-gateway.ts";
import { Gateway } from "../../venue/server/gateway.ts";
import { decodeRecord } from "../../venue/server/journal/records.ts";

// A FIX initiator for tests. It shares no code with the venue's, and writes `|` for the separator.

const SOH = "\x01";
export const stamp = (ms = Date.now()) => new Date(ms).toISOString().replace(/-|Z/g, "").replace("T", "-");
const checksum = (text) =>
  String(Buffer.from(text, "latin1").reduce((sum, byte) => sum + byte, 0) % 256).padStart(3, "0");

/** Adds 8, 9 and 10 to fields that start at 35. */
export function framed(fields) {
  const body = `${fields}|`.replaceAll("|", SOH);
  const text = `8=FIX.4.4${SOH}9=${body.length}${SOH}${body}`;
  return `${text}10=${checksum(text)}${SOH}`;
}

/** Each tag's first value, with the whole as `text`. */
export function parsed(text) {
  const pairs = text
    .split(SOH)
    .slice(0, -1)
    .map((pair) => [pair.slice(0, pair.indexOf("=")), pair.slice(pair.indexOf("=") + 1)]);
  return { ...Object.fromEntries(pairs.reverse()), text: text.replaceAll(SOH, "|") };
}

export class Initiator {
  nextOut = 1;
  received = [];
  isClosed = false;
  onMessage = () => {};
  #pending = "";

  constructor(name, now = Date.now) {
    this.name = name;
    this.now = now;
  }

  /** Connects within the process. Whatever is sent is answered before `send` returns. */
  attach(fix) {
    const hear = (text) => this.hear(text);
    const connection = new FixConnection(fix, {
      send: hear,
      sendAll: (texts) => [...texts].forEach(hear),
      close: () => (this.isClosed = true),
    });
    return Object.assign(this, {
      connection,
      isClosed: false,
      write: (text) => connection.receive(text),
      drop: () => connection.drop("lost"),
    });
  }

  async dial(url) {
    const socket = connect({ host: "127.0.0.1", port: Number(url.split(":").at(-1)), noDelay: true });
    this.#pending = "";
    socket.on("data", (data) => this.hear(data.toString("latin1"))).on("error", () => {});
    const closed = new Promise((resolve) => socket.on("close", () => resolve((this.isClosed = true))));
    await once(socket, "connect");
    return Object.assign(this, {
      socket,
      closed,
      isClosed: false,
      write: (text) => socket.write(text, "latin1"),
      drop: () => socket.destroy(),
    });
  }

  hear(text) {
    const pieces = (this.#pending + text).split(new RegExp(`(?<=${SOH}10=\\d{3}${SOH})`));
    this.#pending = /10=\d{3}.$/s.test(pieces.at(-1)) && pieces.at(-1).at(-8) === SOH ? "" : pieces.pop();
    for (const message of pieces.map(parsed)) {
      this.received.push(message);
      this.onMessage(message);
    }
  }

  /** `fields` start at 35. Any further header fields must come next. */
  text(fields, seq = this.nextOut++) {
    const [type, ...rest] = fields.split("|");
    return framed([type, `34=${seq}`, `49=${this.name}`, `52=${stamp(this.now())}`, "56=TBSP", ...rest].join("|"));
  }

  /** Returns what has come in answer so far. */
  send(...messages) {
    const from = this.received.length;
    for (const fields of messages) this.write(this.text(fields));
    return this.received.slice(from);
  }

  logOn(more = "") {
    return this.send(`35=A|98=0|108=30|554=sandbox${more}`);
  }

  /** Sends over a socket, and returns the answers once a TestRequest behind the messages has come back. */
  async ask(...messages) {
    const [from, id] = [this.received.length, `sync${this.nextOut}`];
    const answered = new Promise((resolve) => (this.onMessage = (message) => message[112] === id && resolve()));
    this.send(...messages, `35=1|112=${id}`);
    await Promise.race([answered, this.closed]);
    return this.received.slice(from).filter((message) => message[112] !== id);
  }

  /** What has come since this was last called. */
  take() {
    return this.received.splice(0);
  }
}

export const TIME = "60=20260210-09:00:00";

export function newOrder(id, side, price, size, more = "") {
  return `35=D|11=${id}|55=DS1033|54=${side}|${TIME}|38=${size}|40=2|44=${price}${more}`;
}

export function replace(id, original, side, price, size, more = "") {
  return `35=G|41=${original}|${newOrder(id, side, price, size, more).slice(5)}`;
}

export function cancel(id, original, side) {
  return `35=F|41=${original}|11=${id}|55=DS1033|54=${side}|${TIME}`;
}

/** A venue in memory at 10:00, whose machine time the test moves. */
export function fixVenue(market = {}) {
  const date = parseDay("2026-02-10");
  const opening = { venue: "test", date, market: resolveMarket(market, date) };
  const [clock, records] = [{ now: Date.now() }, []];
  const start = (earlier) => {
    const gateway = new Gateway(opening, {
      journal: { add: (record) => (record && records.push(JSON.stringify(record)), []) },
    });
    const fix = new FixGateway(gateway, () => clock.now);
    const { sequencer } = gateway;
    records.length = earlier ?? 0;
    const replayed = records.map((line) => decodeRecord(JSON.parse(line)));
    if (earlier) sequencer.recover({ isNew: false, recover: (apply) => (replayed.forEach(apply), []) });
    else sequencer.enqueue(() => sequencer.jumpTo(instantAt(date, 10 * HOUR_MS, opening.market.settings.timeZone)));
    const events = [];
    sequencer.watchers.add({ event: (event) => events.push(event) });
    const connect = (name) => new Initiator(name, () => clock.now).attach(fix);
    return {
      ...{ gateway, fix, clock, records, events, connect },
      logOn(name) {
        const initiator = connect(name);
        initiator.logOn();
        initiator.take();
        return initiator;
      },
      command: (sender, command) => sequencer.enqueue(() => sequencer.execute(sender, decodeCommand(command), command)),
      /** As after a crash that left so many records. */
      restart: (kept = records.length) => start(kept),
    };
  };
  return start();
}
