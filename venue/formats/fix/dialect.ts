import type { FieldName } from "./fields.ts";

/** A field's note for the manual, or a repeating group. A key that ends in `!` is required. */
export type Shape = { readonly [Key in FieldName | `${FieldName}!`]?: string | Shape };

export interface MessageDefinition {
  readonly type: string;
  readonly name: string;
  readonly sender: "participant" | "venue" | "either";
  readonly about: string;
  readonly shape: Shape;
}

export const HEADER: Shape = {
  ...{ "BeginString!": "", "BodyLength!": "", "MsgType!": "", "MsgSeqNum!": "", PossDupFlag: "", "SenderCompID!": "" },
  ...{ SenderSubID: "", "SendingTime!": "", "TargetCompID!": "", TargetSubID: "", SecureDataLen: "", SecureData: "" },
  ...{ PossResend: "", OnBehalfOfCompID: "", OnBehalfOfSubID: "", OrigSendingTime: "", DeliverToCompID: "" },
  ...{ DeliverToSubID: "", SenderLocationID: "", TargetLocationID: "", OnBehalfOfLocationID: "" },
  ...{ DeliverToLocationID: "", XmlDataLen: "", XmlData: "", MessageEncoding: "", LastMsgSeqNumProcessed: "" },
  NoHops: { HopCompID: "", HopSendingTime: "", HopRefID: "" },
};

export const TRAILER: Shape = { SignatureLength: "", Signature: "", "CheckSum!": "" };

const instrument = { Symbol: "", SecurityID: "", SecurityIDSource: "" };
const repo = {
  SecurityType: "For a repo, `REPO` or `BUYSELL`",
  StartDate: "A repo's opening leg",
  EndDate: "Its closing leg",
};
const parties = { NoPartyIDs: { PartyID: "", PartyIDSource: "", PartyRole: "" } };
const why = "Why, if it is refused";
const book = "The book";
const quoted = { BidPx: "", OfferPx: "", BidSize: "", OfferSize: "" };
const scope = { ...instrument, TradingSessionID: "For one book, which", Side: "Only this side" };
const marketDataEntry = {
  MDEntryPx: "A price, a quoted yield or discount, or a repo's rate",
  MDEntrySize: "",
  MDEntryDate: "A trade's date, or a repo's opening leg",
  MDEntryTime: "A trade's time",
  TradingSessionID: book,
  TradingSessionSubID: "A repo's kind, `REPO` or `BUYSELL`",
  MDEntryOriginator: "The owner of a named repo offer",
  ExpireDate: "A repo's closing leg",
  QuoteEntryID: "A repo offer's number, which an order can name",
};
const tradeReport = {
  SecondaryExecID: "The number of the trade that it is about",
  ...instrument,
  ...repo,
};

function messages(
  sender: MessageDefinition["sender"],
  rows: readonly (readonly [string, string, string, Shape])[],
): MessageDefinition[] {
  return rows.map(([type, name, about, shape]) => ({ type, name, sender, about, shape }));
}

const SESSION = messages("either", [
  [
    "A",
    "Logon",
    "Opens a session. The venue answers with its own Logon.",
    {
      "EncryptMethod!": "",
      "HeartBtInt!": "Seconds, up to 3,600. 0 turns heartbeats off",
      ResetSeqNumFlag: "Both sides start again from 1, and messages that were waiting are dropped",
      Username: "Ignored",
      Password: "The participant's token",
    },
  ],
  ["0", "Heartbeat", "Shows that an idle connection is alive.", { TestReqID: "If it answers a TestRequest" }],
  [
    "1",
    "TestRequest",
    "Asks for a Heartbeat, which comes after the effects of all earlier messages.",
    { "TestReqID!": "" },
  ],
  [
    "2",
    "ResendRequest",
    "Asks for a range of messages again.",
    { "BeginSeqNo!": "", "EndSeqNo!": "0 for all that follow" },
  ],
  [
    "3",
    "Reject",
    "Refuses a message that breaks the protocol's own rules.",
    { "RefSeqNum!": "", Text: "", RefTagID: "", RefMsgType: "", SessionRejectReason: "" },
  ],
  [
    "4",
    "SequenceReset",
    "Passes over messages that are not resent, or moves the sender's numbers forward.",
    { "NewSeqNo!": "", GapFillFlag: "" },
  ],
  ["5", "Logout", "Ends a session, or refuses a Logon.", { Text: "Why" }],
]);

const FROM_PARTICIPANT = messages("participant", [
  [
    "D",
    "NewOrderSingle",
    "Enters an offer, which rests, or an order, which does not. It is answered by an ExecutionReport.",
    {
      "ClOrdID!": "Up to 64 characters, and never used before",
      ...parties,
      ExecInst: "Refused here",
      MaxFloor: "The part of an offer to show",
      ExDestination: "`CASH` (the default), `MID`, `INSTITUTIONAL` or `REPO`",
      ...instrument,
      ...repo,
      "Side!": "For a repo, what you do with the securities in the opening leg",
      "TransactTime!": "",
      OrderQty: "The nominal amount",
      "OrdType!": "",
      Price: "A price, a quoted yield or discount, or a repo's rate",
      QuoteID: "For a repo order, the QuoteEntryID of one offer. By default it goes to the best",
      TimeInForce: "Day, or absent, for an offer, and immediate or cancel for an order",
    },
  ],
  [
    "F",
    "OrderCancelRequest",
    "Cancels an offer. It is answered by an ExecutionReport or an OrderCancelReject.",
    {
      "OrigClOrdID!": "The offer's latest ClOrdID",
      OrderID: "",
      "ClOrdID!": "",
      ...instrument,
      "Side!": "",
      "TransactTime!": "",
      OrderQty: "Ignored",
    },
  ],
  [
    "G",
    "OrderCancelReplaceRequest",
    "Changes, suspends or resumes an offer. A repo offer can only be suspended and resumed.",
    {
      OrderID: "",
      "OrigClOrdID!": "The offer's latest ClOrdID",
      "ClOrdID!": "",
      ExecInst: "`S` suspends the offer. Without it, a suspended offer is resumed",
      MaxFloor: "Without it, all of the offer is shown",
      ...instrument,
      "Side!": "",
      "TransactTime!": "",
      OrderQty: "The new total, **including what has been filled**",
      "OrdType!": "",
      Price: "",
      TimeInForce: "Day, if it is given",
    },
  ],
  [
    "q",
    "OrderMassCancelRequest",
    "Cancels offers and suspends quotes, however they were entered. Their reports come before the answer.",
    {
      "ClOrdID!": "",
      "MassCancelRequestType!": "",
      ...scope,
      "TransactTime!": "",
    },
  ],
  [
    "H",
    "OrderStatusRequest",
    "Asks where one order stands.",
    { OrderID: "", "ClOrdID!": "Any that the order has had", OrdStatusReqID: "", ...instrument, "Side!": "" },
  ],
  [
    "AF",
    "OrderMassStatusRequest",
    "Asks for a report on each live offer and side of a quote, however it was entered.",
    { "MassStatusReqID!": "", "MassStatusReqType!": "", ...scope },
  ],
  [
    "S",
    "Quote",
    "Enters or replaces a two-sided quote, and makes it active. It is answered by a QuoteStatusReport.",
    {
      "QuoteID!": "Up to 64 characters. The quote's fills have it as their ClOrdID",
      ...parties,
      ...instrument,
      ...quoted,
      ExDestination: "`CASH` (the default) or `INSTITUTIONAL`",
    },
  ],
  [
    "i",
    "MassQuote",
    "Enters many quotes, each of which stands or falls alone. Any fills come before the answer.",
    {
      "QuoteID!": "",
      ...parties,
      DefBidSize: "For entries without a size",
      DefOfferSize: "",
      "NoQuoteSets!": {
        "QuoteSetID!": "",
        TotNoQuoteEntries: "Ignored",
        "NoQuoteEntries!": {
          "QuoteEntryID!": "",
          ...instrument,
          ...quoted,
          TradingSessionID: "`CASH` (the default) or `INSTITUTIONAL`",
        },
      },
    },
  ],
  [
    "Z",
    "QuoteCancel",
    "Suspends quotes, since the Rules do not let them be cancelled (§21(3)). A new Quote makes one active again.",
    {
      "QuoteID!": "",
      "QuoteCancelType!": "",
      TradingSessionID: "Only this book",
      NoQuoteEntries: instrument,
    },
  ],
  [
    "AE",
    "TradeCaptureReport",
    "Proposes a deal, answers a request, allocates a basket or cancels a trade. It is answered by a TradeCaptureReportAck.",
    {
      "TradeReportID!": "Up to 64 characters, and never used before",
      "TradeReportType!": "",
      TradeReportRefID: "To accept or refuse, the request's TradeReportID",
      ...tradeReport,
      PreviouslyReported: "Ignored",
      NoUnderlyings: {
        UnderlyingSymbol: "The securities to allocate, or the series to drop from an allocation",
        UnderlyingQty: "",
      },
      LastQty: "A deal's size",
      LastPx: "A deal's price or rate",
      TradeDate: "Ignored",
      TransactTime: "Ignored",
      NoSides: {
        "Side!": "Yours, which comes first",
        OrderID: "Ignored",
        NoPartyIDs: {
          PartyID: "As the other side, `*` asks for the best market maker's price",
          PartyIDSource: "",
          PartyRole: "",
        },
        Text: "The reason to cancel, or `credit-limit` to refuse a repo",
      },
    },
  ],
  [
    "V",
    "MarketDataRequest",
    "Asks for depth and trades. A subscription ends with its connection.",
    {
      "MDReqID!": "",
      "SubscriptionRequestType!": "",
      "MarketDepth!": "Levels on each side, or 0 for all that are published",
      MDUpdateType: "By default, full refresh",
      NoMDEntryTypes: { "MDEntryType!": "" },
      NoRelatedSym: { ...instrument, Symbol: "`*` stands for every security" },
      NoTradingSessions: { TradingSessionID: "The books. By default `CASH`" },
    },
  ],
  [
    "x",
    "SecurityListRequest",
    "Asks for the reference data.",
    { "SecurityReqID!": "", "SecurityListRequestType!": "", ...instrument },
  ],
  [
    "g",
    "TradingSessionStatusRequest",
    "Asks for the phase of one market, or of each.",
    {
      "TradSesReqID!": "",
      TradingSessionID: "`CASH`, `MID` or `REPO`",
      "SubscriptionRequestType!": "Changes are always sent",
    },
  ],
  [
    "e",
    "SecurityStatusRequest",
    "Asks whether a security is halted.",
    {
      "SecurityStatusReqID!": "",
      ...instrument,
      "SubscriptionRequestType!": "Changes are always sent",
      TradingSessionID: "`CASH` (the default) or `REPO`",
    },
  ],
]);

const FROM_VENUE = messages("venue", [
  [
    "8",
    "ExecutionReport",
    "Tells of a change to an order, or of a trade. While an order is live, OrderQty is CumQty plus LeavesQty.",
    {
      "OrderID!": "A quote's sides end in `-B` and `-S`",
      SecondaryExecID: "The trade's number",
      ClOrdID: "",
      OrigClOrdID: "",
      OrdStatusReqID: "",
      MassStatusReqID: "",
      TotNumReports: "",
      LastRptRequested: "",
      ...parties,
      "ExecID!": "Never used for another report to this participant",
      ExecRefID: "The ExecID of the trade that is cancelled or corrected",
      "ExecType!": "",
      "OrdStatus!": "",
      OrdRejReason: "",
      ExecRestatementReason: "A repo order that is larger than its offer is cut down to it",
      SettlDate: "",
      ...instrument,
      ...repo,
      NoUnderlyings: {
        UnderlyingSymbol: "A basket's securities, once it is allocated",
        UnderlyingQty: "",
        UnderlyingPx: "",
        UnderlyingStartValue: "",
        UnderlyingEndValue: "",
      },
      "Side!": "",
      OrderQty: "",
      OrdType: "",
      PriceType: "",
      Price: "",
      Currency: "",
      TimeInForce: "",
      ExecInst: "",
      LastQty: "",
      LastPx: "For a repo, the rate",
      LastParPx: "A repo's price, P1",
      TradingSessionID: "The book, or `NEGOTIATED`",
      "LeavesQty!": "",
      "CumQty!": "",
      "AvgPx!": "",
      TradeDate: "",
      TransactTime: "",
      Yield: "In percent",
      AccruedInterestAmt: "",
      StartCash: "",
      EndCash: "",
      NetMoney: "The settlement amount, without fees",
      MaxFloor: "",
      Text: "Why it was rejected, expired or was cancelled",
      LastLiquidityInd: "",
      CopyMsgIndicator: "On a drop copy",
    },
  ],
  [
    "9",
    "OrderCancelReject",
    "Refuses a cancellation or a change. The offer stays as it was.",
    {
      "OrderID!": "",
      "ClOrdID!": "",
      "OrigClOrdID!": "",
      "OrdStatus!": "",
      TransactTime: "",
      "CxlRejResponseTo!": "",
      CxlRejReason: "",
      Text: "",
    },
  ],
  [
    "r",
    "OrderMassCancelReport",
    "Answers an OrderMassCancelRequest.",
    {
      ClOrdID: "",
      "OrderID!": "",
      "MassCancelRequestType!": "",
      "MassCancelResponse!": "",
      MassCancelRejectReason: "",
      TotalAffectedOrders: "Offers cancelled and quotes suspended",
      TransactTime: "",
      Text: why,
    },
  ],
  [
    "AI",
    "QuoteStatusReport",
    "Answers a Quote or a QuoteCancel. With a Side, it says that this side was suspended, resumed or expired in some other way.",
    {
      "QuoteID!": "",
      TradingSessionID: book,
      ...instrument,
      Side: "",
      ...quoted,
      TransactTime: "",
      QuoteStatus: "",
      Text: why,
    },
  ],
  [
    "b",
    "MassQuoteAcknowledgement",
    "Answers a MassQuote, and lists the entries that were refused. Its status is rejected only if all were.",
    {
      QuoteID: "",
      "QuoteStatus!": "",
      QuoteRejectReason: "",
      Text: "Why the first was refused",
      NoQuoteSets: { QuoteSetID: "", NoQuoteEntries: { QuoteEntryID: "", ...instrument, QuoteEntryRejectReason: "" } },
    },
  ],
  [
    "AE",
    "TradeCaptureReport",
    "Brings a request that waits for your answer. When a request ends, a second one says whether it was accepted.",
    {
      "TradeReportID!": "The request's number, with `-END` when it has ended",
      TradeReportType: "",
      TransferReason: "The request's kind: `odd-lot`, `repo`, `deal` or `cancel`",
      TradeReportRefID: "When it has ended, the TradeReportID that began it",
      ...tradeReport,
      "PreviouslyReported!": "",
      "LastQty!": "",
      "LastPx!": "A price or a repo's rate",
      "TradeDate!": "",
      "TransactTime!": "",
      NoTrdRegTimestamps: { TrdRegTimestamp: "The deadline to answer", TrdRegTimestampType: "" },
      "NoSides!": {
        "Side!": "Yours",
        "OrderID!": "Your offer, if it concerns one",
        ClOrdID: "",
        ...parties,
        Text: "The reason to cancel, or how it ended",
      },
    },
  ],
  [
    "AR",
    "TradeCaptureReportAck",
    "Answers a TradeCaptureReport. A trade that follows comes as an ExecutionReport.",
    {
      "TradeReportID!": "",
      TradeReportType: "",
      "ExecType!": "",
      TrdRptStatus: "",
      TradeReportRejectReason: "",
      SecondaryTradeReportID: "The number of the request that it has opened",
      ...instrument,
      TransactTime: "",
      Text: why,
    },
  ],
  [
    "W",
    "MarketDataSnapshotFullRefresh",
    "Gives a security's whole depth, best first, and its last trade. As an update, it has a trade only if that is new.",
    {
      MDReqID: "",
      ...instrument,
      "NoMDEntries!": { "MDEntryType!": "", ...marketDataEntry },
    },
  ],
  [
    "X",
    "MarketDataIncrementalRefresh",
    "Gives the levels that have changed, and new trades. A trade that is cancelled in public is deleted.",
    {
      MDReqID: "",
      "NoMDEntries!": {
        "MDUpdateAction!": "",
        MDEntryType: "",
        MDEntryID: "A trade's number",
        ...instrument,
        ...marketDataEntry,
      },
    },
  ],
  ["Y", "MarketDataRequestReject", "Refuses a MarketDataRequest.", { "MDReqID!": "", MDReqRejReason: "", Text: "" }],
  [
    "y",
    "SecurityList",
    "Lists the securities that still trade, 100 in each message.",
    {
      "SecurityReqID!": "",
      "SecurityResponseID!": "",
      "SecurityRequestResult!": "",
      TotNoRelatedSym: "",
      LastFragment: "",
      NoRelatedSym: {
        ...instrument,
        SecurityType: "",
        SecuritySubType: "`fixed`, `zero`, `floating`, `indexed` or `bill`",
        MaturityDate: "",
        CouponRate: "In percent, for the current period",
        NoInstrAttrib: { InstrAttribType: "", InstrAttribValue: "`benchmark`, `liquid` or `fixing`" },
        Currency: "",
        RoundLot: "",
        MinTradeVol: "In the cash book",
      },
    },
  ],
  [
    "h",
    "TradingSessionStatus",
    "Gives a market's phase, when you ask and whenever it changes.",
    {
      TradSesReqID: "",
      "TradingSessionID!": "`CASH`, `MID` or `REPO`",
      TradingSessionSubID: "`closed`, `pre-market`, `preliminary` or `open`",
      UnsolicitedIndicator: "",
      "TradSesStatus!": "",
      TradSesStatusRejReason: "",
    },
  ],
  [
    "f",
    "SecurityStatus",
    "Says whether a security is halted, when you ask and whenever that changes.",
    {
      SecurityStatusReqID: "",
      ...instrument,
      TradingSessionID: "`CASH`, which covers `MID` and `INSTITUTIONAL`, or `REPO`",
      UnsolicitedIndicator: "",
      SecurityTradingStatus: "A suspension counts as a halt",
      TransactTime: "",
      Text: "A halt's cause, and its end if that is set",
    },
  ],
  [
    "B",
    "News",
    "Brings an operator's notice, or an event that FIX has no message for.",
    {
      OrigTime: "",
      "Headline!": "The [event's](events.md) type",
      "NoLinesOfText!": { "Text!": "One of its fields, as `name: value`" },
    },
  ],
  [
    "j",
    "BusinessMessageReject",
    "Refuses a type of message that the venue, or a drop copy, does not take.",
    {
      RefSeqNum: "",
      Text: "",
      "RefMsgType!": "",
      BusinessRejectRefID: "",
      "BusinessRejectReason!": "",
    },
  ],
]);

/** The one definition of the venue's FIX dialect. Its parser, its manual and its QuickFIX dictionary all come from this. */
export const MESSAGES: readonly MessageDefinition[] = [...SESSION, ...FROM_PARTICIPANT, ...FROM_VENUE];
