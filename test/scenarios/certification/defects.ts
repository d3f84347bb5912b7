import { dialSocket } from "../../../clients/sdk/socket.ts";
import { Participant } from "../../../examples/participant.js";

// Each defect makes the reference participant wrong in one way.

const believing = (change) =>
  class extends Participant {
    state(instrument) {
      const state = super.state(instrument);
      return { ...state, ...change(state, this) };
    }
  };

/** `change` returns the commands to send in place of one. */
const sending = (change) =>
  class extends Participant {
    async send(command, instrument) {
      for (const one of change(command) ?? [command]) await super.send(one, instrument);
    }
  };

const skipping = (isSkipped) =>
  class extends Participant {
    book(trade) {
      if (!isSkipped(trade, this)) super.book(trade);
    }
  };

const blindTo = (isMissed) =>
  class extends Participant {
    followSettlement(event) {
      if (!isMissed(event)) super.followSettlement(event);
    }
  };

const working = (work) =>
  class extends Participant {
    async work(instrument) {
      const { bids, asks } = this.client.market.book(instrument);
      const send = (type, side, price) =>
        this.send({ type, instrument, side, price: Number(price).toFixed(2), size: "5m" });
      await super.work(instrument);
      if (bids.length > 0 && asks.length > 0) await work(send, Number(bids[0].price), Number(asks[0].price), this);
    }
  };

/** `start` returns what changes the frames of each direction. */
const wired = (start, Base = Participant) =>
  class extends Base {
    constructor(options) {
      const { incoming = (frame) => frame, outgoing = (frame) => frame } = start();
      const dial = (client) => {
        const channel = dialSocket(options.url)({ ...client, send: (frame) => client.send(incoming(frame)) });
        return { ...channel, send: (frame) => channel.send(outgoing(frame)) };
      };
      super({ ...options, dial });
    }
  };

const opted = (more) =>
  class extends Participant {
    constructor(options) {
      super({ ...options, ...more });
    }
  };

/** Takes every event as the next one, whatever its number. */
function ignoringNumbers() {
  let [seq, marketSeq] = [undefined, 0];
  return (frame) => {
    if (frame.type === "welcome") return { ...frame, lastSeq: (seq ??= frame.lastSeq) };
    if (frame.type === "snapshot") marketSeq = frame.marketSeq;
    else if ("seq" in frame) return { ...frame, seq: ++seq };
    else if ("marketSeq" in frame) return { ...frame, marketSeq: ++marketSeq };
    return frame.type === "heartbeat" ? { ...frame, lastMarketSeq: 0 } : frame;
  };
}

class Heedless extends Participant {
  mayTrade() {
    return true;
  }
}

class AddingUp extends Participant {
  book(trade) {
    this.trades.set(this.trades.size, trade);
  }
}

class NeverUnbooking extends Participant {
  unbook() {}
}

class Hasty extends Participant {
  send(command, instrument) {
    this.pauseMs = 0;
    return super.send(command, instrument);
  }
}

const without = (type) => sending((command) => (command.type === type ? [] : undefined));
const last = (participant) => [...participant.trades.values()].at(-1);

class Idle extends Participant {
  async work(instrument) {
    this.stopAlgorithm();
    await this.send({ type: "order", instrument, side: "buy", price: 1, size: "5m" });
  }
}

class Late extends Participant {
  async act(want, ask) {
    await super.act(want, ask);
    if (want.try) await this.send(want.try);
  }
}

/** Further ways to fail a case. */
export const OTHER_DEFECTS = [
  ["thin", ["algorithm", Idle, /entered nothing/]],
  ["phases", ["market-taker", Late, /wrong-phase/]],
  [
    "volatile",
    ["algorithm", working((send) => Promise.all([1, 2, 3, 4, 5].map(() => send("mid.order", "up", 1)))), /51 of/],
  ],
];

/** For each case: a profile that has it, the defect, and the reason that the report must give. */
export const DEFECTS = {
  login: ["repo", believing(() => ({ benchmarks: ["DS1033"] })), /reported benchmarks/],
  phases: ["market-taker", Heedless, /wrong-phase/],
  rejection: [
    "repo",
    sending((command) => (command.type === "deal" ? [command, command] : undefined)),
    /2 of .*off-lot/,
  ],
  halt: ["market-taker", Heedless, /"code":"halted"/],
  "suspended-security": [
    "repo",
    believing((_, { client }) => ({ halted: client.market.state.halts.some(({ until }) => until !== undefined) })),
    /halted as false/,
  ],
  throttle: ["repo", Hasty, /throttled/],
  quote: ["market-maker", without("quote.suspend"), /waiting for .*quote.suspend/],
  "pre-market": ["market-maker", skipping(({ time }) => time.includes("T09:00:00.000")), /position as 0, .* -5000000/],
  offer: ["market-maker", without("offer.amend"), /waiting for .*offer.amend/],
  "hidden-size": ["market-maker", skipping((_, { trades }) => trades.size > 0), /as -10000000, .* -15000000/],
  "odd-lot": ["market-maker", without("answer"), /waiting for .*answer/],
  order: ["market-taker", believing(() => ({ position: 25e6 })), /as 25000000, .* 15000000/],
  "institutional-order": [
    "institutional",
    sending((command) => [{ ...command, segment: undefined }]),
    /waiting for .*institutional/,
  ],
  "cancellation-asked": ["market-taker", NeverUnbooking, /as 30000000, .* 0/],
  "cancellation-answered": [
    "market-taker",
    sending((command) => (command.type === "answer" ? [{ ...command, accept: true }] : undefined)),
    /trade.cancelled/,
  ],
  "repo-offer": ["repo", without("answer"), /waiting for .*answer/],
  "repo-order": ["repo", believing((_, participant) => ({ position: last(participant).size })), /as 20000000, .* 0/],
  allocation: ["repo", without("repo.allocate"), /waiting for .*repo.allocate/],
  "cancel-on-disconnect": [
    "market-maker",
    believing(({ offers }) => ({ offers: offers.map((offer) => ({ ...offer, status: "active" })) })),
    /active.* the venue has .*suspended/,
  ],
  "missed-events": [
    "repo",
    wired(() => ({ incoming: ignoringNumbers(), outgoing: (frame) => ({ ...frame, after: undefined }) })),
    /as 0, .* 30000000/,
  ],
  gap: ["market-taker", wired(() => ({ incoming: ignoringNumbers() })), /waiting for a subscribe/],
  duplicates: ["market-taker", wired(() => ({ incoming: ignoringNumbers() }), AddingUp), /as 60000000, .* 30000000/],
  "stale-data": [
    "market-taker",
    wired(() => ({ incoming: (frame) => (frame.type === "heartbeat" ? { ...frame, lastMarketSeq: 0 } : frame) })),
    /waiting for a subscribe/,
  ],
  restart: ["repo", opted({ reconnect: false }), /waiting for a subscribe/],
  instruction: ["back-office", blindTo(({ type }) => type === "instruction.status"), /as "pending", .* "held"/],
  fail: ["back-office", blindTo(({ status }) => status === "failing"), /as "pending", .* "failing"/],
  "rejected-report": ["back-office", believing(() => ({ reportErrors: [] })), /as \[\], .*fixedDayCount/],
  break: ["back-office", believing(() => ({ breaks: ["notional"] })), /notional.* the venue has \[\]/],
  coupon: [
    "back-office",
    believing(({ coupon }) => ({ coupon: { ...coupon, status: coupon.status.replace("advised", "paid") } })),
    /paid.* the venue has .*advised/,
  ],
  volatile: [
    "algorithm",
    working((send, bid) => Promise.all(Array.from({ length: 250 }, () => send("order", "buy", bid - 1)))),
    /over 200 commands/,
  ],
  "one-way": [
    "algorithm",
    working((send, bid) => Promise.all([send("offer", "buy", bid + 0.01), send("order", "sell", bid + 0.01)])),
    /self-match/,
  ],
  shock: ["algorithm", working((send, bid) => send("offer", "buy", bid - 10)), /6 of .*outside-collar/],
  thin: [
    "algorithm",
    working(async (send, bid, ask, participant) => {
      const { instrument } = participant.client.offers[0];
      await participant.send({
        type: "offer",
        ref: "bait",
        instrument,
        side: "buy",
        price: (ask - 0.01).toFixed(2),
        size: "5m",
      });
      await participant.client.send({ type: "offer.cancel", offer: "bait" });
      await send("order", "sell", bid);
    }),
    /"type":"alert"/,
  ],
};
