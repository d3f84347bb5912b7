import type { Outgoing } from "../../../formats/fix/fields.ts";
import { ascii, formatDate, timestampOf } from "../../../formats/fix/values.ts";
import type { EventOf, EventType, VenueEvent } from "../../../protocol/events.ts";
import type { Phase } from "../../../protocol/lifecycles.ts";
import { couponPeriodOn } from "../../../reference/coupons.ts";
import { formatPrice } from "../../../reference/decimal.ts";
import { hasFixing, type Instrument } from "../../../reference/instrument.ts";
import { sizesIn } from "../../../reference/settings.ts";
import { formatDay, localDay } from "../../../reference/time.ts";
import type { Handler, Trader } from "../trader.ts";

const SECURITIES_PER_MESSAGE = 100;
const MARKETS = ["cash", "mid", "repo"] as const;
const PHASE_CODES = { open: 2, closed: 3, "pre-market": 4, preliminary: 4 };
const STATUS_CODES = { halted: 2, resumed: 3, trading: 17, ended: 18, unknown: 20 };

/** What goes out as News, if the participant may see it. */
const NOTICES = new Set<EventType>([
  ...([
    "hours",
    "holiday",
    "controls",
    "disruption",
    "exceptional",
    "publication",
    "waiver",
    "participant.status",
  ] as const),
  ...(["instrument.listed", "instrument.delisted", "instrument.rate", "instrument.ratio"] as const),
  ...(["cancel.referred", "cancel.dismissed"] as const),
]);

export const securityList: Handler = (trader, message) => {
  const { SecurityReqID, SecurityListRequestType: type } = message;
  const subject = type === "0" ? trader.subjectOf(message) : undefined;
  const isSupported = type === "4" || typeof subject === "string";
  const { engine } = trader;
  const chosen = engine.instruments.all.filter(
    ({ code }) => isSupported && code === (subject ?? code) && !engine.hasStoppedTrading(code),
  );
  const count = Math.max(1, Math.ceil(chosen.length / SECURITIES_PER_MESSAGE));
  for (let index = 0; index < count; index++) {
    const some = chosen.slice(index * SECURITIES_PER_MESSAGE, (index + 1) * SECURITIES_PER_MESSAGE);
    trader.reply("y", {
      ...{
        SecurityReqID,
        SecurityResponseID: trader.trading?.store.nextOut,
        SecurityRequestResult: chosen.length > 0 ? 0 : isSupported ? 2 : 1,
      },
      ...{ TotNoRelatedSym: chosen.length, LastFragment: index === count - 1 ? "Y" : "N" },
      NoRelatedSym: some.length > 0 ? some.map((instrument) => describeSecurity(trader, instrument)) : undefined,
    });
  }
  return undefined;
};

function describeSecurity(trader: Trader, instrument: Instrument): Outgoing {
  const { code, kind, currency, maturity, benchmark, liquid } = instrument;
  const rate = couponPeriodOn(instrument, localDay(trader.engine.now, trader.settings.timeZone))?.rate;
  const marks = Object.entries({ benchmark, liquid, fixing: hasFixing(instrument) }).filter(([, isSo]) => isSo);
  const { lot, cash } = sizesIn(trader.settings, currency);
  return {
    ...{ ...trader.instrumentFields(code), SecurityType: kind === "bill" ? "TBILL" : "TBOND", SecuritySubType: kind },
    ...{
      MaturityDate: formatDate(formatDay(maturity)),
      CouponRate: rate === undefined ? undefined : formatPrice(rate),
    },
    NoInstrAttrib:
      marks.length > 0 ? marks.map(([mark]) => ({ InstrAttribType: 99, InstrAttribValue: mark })) : undefined,
    ...{ Currency: currency, RoundLot: lot, MinTradeVol: cash },
  };
}

export const sessionStatus: Handler = (trader, { TradSesReqID, TradingSessionID: asked, SubscriptionRequestType }) => {
  if (SubscriptionRequestType === "2") return undefined;
  const markets = MARKETS.filter((market) => asked === undefined || market.toUpperCase() === marketOf(asked));
  for (const market of markets)
    trader.reply("h", { TradSesReqID, ...phaseFields(market, trader.market.phase(market)) });
  if (markets.length === 0)
    trader.reply("h", { TradSesReqID, TradingSessionID: asked, TradSesStatus: 6, TradSesStatusRejReason: 1 });
  return undefined;
};

export const securityStatus: Handler = (trader, message) => {
  const { SecurityStatusReqID, TradingSessionID, SubscriptionRequestType } = message;
  if (SubscriptionRequestType === "2") return undefined;
  const subject = trader.subjectOf(message);
  const market = TradingSessionID === "REPO" ? "repo" : "cash";
  const isKnown =
    typeof subject === "string" && (trader.isBasket(subject) || trader.engine.instruments.get(subject) !== undefined);
  const halt = trader.market.state.halts.find((one) => one.instrument === subject && one.market === market);
  const status = !isKnown
    ? "unknown"
    : trader.engine.hasStoppedTrading(subject)
      ? "ended"
      : halt
        ? "halted"
        : "trading";
  trader.reply("f", {
    ...{ SecurityStatusReqID, ...trader.echoInstrument(message), TradingSessionID: market.toUpperCase() },
    ...{
      SecurityTradingStatus: STATUS_CODES[status],
      TransactTime: trader.transactTime,
      Text: halt && describeHalt(halt),
    },
  });
  return undefined;
};

/** Sends what the participant has not asked for: a public event, or one of its own that has no better message. */
export function announce(trader: Trader, event: VenueEvent): void {
  if (event.type === "phase")
    trader.reply("h", { ...phaseFields(event.market, event.phase), UnsolicitedIndicator: "Y" });
  if (event.type === "halted" || event.type === "resumed" || event.type === "instrument.delisted") {
    const isDelisted = event.type === "instrument.delisted";
    trader.reply("f", {
      ...{
        ...trader.instrumentFields(event.instrument),
        TradingSessionID: isDelisted ? "CASH" : event.market.toUpperCase(),
      },
      ...{ UnsolicitedIndicator: "Y", SecurityTradingStatus: STATUS_CODES[isDelisted ? "ended" : event.type] },
      ...{ TransactTime: timestampOf(event.time), Text: event.type === "halted" ? describeHalt(event) : undefined },
    });
  }
  if (!NOTICES.has(event.type)) return;
  const { type, time, ...fields } = event;
  const lines = Object.entries<unknown>(fields).flatMap(([name, value]) =>
    value === undefined ? [] : { Text: ascii(`${name}: ${typeof value === "string" ? value : JSON.stringify(value)}`) },
  );
  trader.reply("B", { OrigTime: timestampOf(time), Headline: type, NoLinesOfText: lines });
}

/** The institutional segment keeps the cash market's hours. */
function marketOf(book: string): string {
  return book === "INSTITUTIONAL" ? "CASH" : book;
}

function phaseFields(market: string, phase: Phase): Outgoing {
  return { TradingSessionID: market.toUpperCase(), TradingSessionSubID: phase, TradSesStatus: PHASE_CODES[phase] };
}

function describeHalt({ cause, until }: EventOf<"halted">): string {
  return until === undefined ? cause : `${cause} until ${timestampOf(until)}`;
}
