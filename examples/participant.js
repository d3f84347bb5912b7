// A participant that passes every profile: node examples/participant.js ws://127.0.0.1:8700/ws MM1
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Client } from "tbsp-sim/client";

/** The client already resumes after a drop, ignores duplicates, and subscribes again after a gap or a silence. */
export class Participant {
  trades = new Map();
  rejection;
  settlement;
  coupons = new Map();
  reportErrors;
  breaks;
  pauseMs = 0;
  algorithm;
  refs = 0;

  constructor(options) {
    const client = (this.client = new Client(options));
    client.on("trade", (trade) => this.book(trade));
    client.on("trade.cancelled", ({ trade }) => this.unbook(trade));
    client.on("rejected", ({ code }) => (this.rejection = code));
    client.on("participant.status", ({ perSecond }) => (this.pauseMs = perSecond ? 1100 / perSecond : 0));
    client.on("*", (event) => this.followSettlement(event));
    client.on("action.announced", (event) => this.followCoupon(event, "announced"));
    client.on("action.entitled", (event) => this.followCoupon(event, "advised"));
    client.on("action.confirmed", (event) => this.followCoupon(event, "paid"));
    client.on("report.status", ({ errors = [] }) => (this.reportErrors = errors.map(({ field }) => field)));
    client.on("report.reconciled", ({ differences }) => (this.breaks = differences.map(({ field }) => field)));
    client.on("certify", ({ status, want, ask }) => {
      this.stopAlgorithm();
      if (status === "finished") client.close();
      // A command is lost if the connection drops, and then the case says what it wants next.
      if (status === "asks")
        this.act(want, ask).catch((error) => error.name === "ConnectionError" || console.error(error));
    });
  }

  book(trade) {
    this.trades.set(trade.trade, trade);
    this.settlement = { trade: trade.trade, status: "pending" };
  }

  unbook(trade) {
    this.trades.delete(trade);
  }

  followSettlement({ type, trade, heldBy, status }) {
    if (trade === undefined || trade !== this.settlement?.trade) return;
    if (type === "instruction.status") this.settlement.status = heldBy ? "held" : status;
    if (type === "settled") this.settlement.status = "settled";
  }

  followCoupon({ kind, instrument, paymentDate, amount }, status) {
    if (kind === "coupon") this.coupons.set(instrument, { status, paymentDate, amount });
  }

  async act({ send, times = 1, try: attempt, report, algorithm, instrument }, ask) {
    // The answer to this comes after any snapshot that is on its way.
    await this.client.sync();
    for (let count = 0; send && count < times; count++) await this.send(send, instrument);
    if (attempt && this.mayTrade(instrument)) await this.send(attempt, instrument);
    if (report) {
      const state = this.state(instrument);
      await this.send({
        type: "state.report",
        ask,
        ...Object.fromEntries(report.map((topic) => [topic, state[topic]])),
      });
    }
    if (algorithm === "start") this.algorithm = setInterval(() => this.work(instrument).catch(() => {}), 200);
  }

  async send(command, instrument) {
    const offer = this.client.offers.find((one) => one.instrument === instrument && !one.quote)?.ref;
    const extra = command.type.startsWith("offer.")
      ? { offer }
      : command.type === "cancel.request"
        ? { reason: "An error" }
        : {};
    const answer = await this.client.send({ ref: `p${++this.refs}`, ...command, ...extra });
    if (this.pauseMs > 0) await sleep(this.pauseMs);
    return answer;
  }

  mayTrade(instrument) {
    return this.client.market.phase("cash") === "open" && !this.client.market.isHalted(instrument);
  }

  state(instrument) {
    const { market, reference, offers, participant, time } = this.client;
    const { bids, asks } = market.book(instrument);
    const today = [...this.trades.values()].filter(
      (trade) =>
        trade.instrument === instrument && trade.end === undefined && trade.time.slice(0, 10) === time.slice(0, 10),
    );
    return {
      benchmarks: reference.instruments.filter(({ benchmark }) => benchmark).map(({ code }) => code),
      phase: market.phase("cash"),
      halted: market.isHalted(instrument),
      book: { bids, asks },
      position: today.reduce((sum, { buyer, size }) => sum + (buyer === participant ? size : -size), 0),
      offers: offers
        .filter((one) => one.instrument === instrument)
        .map(({ side, size, status }) => ({ side, size, status })),
      rejection: this.rejection,
      settlement: this.settlement?.status,
      coupon: this.coupons.get(instrument),
      reportErrors: this.reportErrors,
      breaks: this.breaks,
    };
  }

  /** Bids a little below the best, so that it never moves the price. A market taker's bid expires at once. */
  async work(instrument) {
    const [best] = this.client.market.book(instrument).bids;
    const resting = this.client.offers.find((one) => one.instrument === instrument);
    if (!best || !this.mayTrade(instrument) || best.price === resting?.price) return;
    const price = (best.price - 0.3).toFixed(2);
    const { role } = this.client.reference.participants.find(({ code }) => code === this.client.participant);
    if (resting && Math.abs(resting.price - price) > 0.1) await this.send({ type: "offer.amend", price }, instrument);
    if (!resting)
      await this.send({
        type: role === "market-maker" ? "offer" : "order",
        instrument,
        side: "buy",
        price,
        size: "5m",
      });
  }

  stopAlgorithm() {
    clearInterval(this.algorithm);
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [url, participant = "MM1"] = process.argv.slice(2);
  await new Participant({ url, participant, token: process.env.TBSP_TOKEN }).client.connect();
}
