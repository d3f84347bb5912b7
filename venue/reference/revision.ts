/** The revision of the rules that a new venue runs under, and that a resumed one moves to. */
export const CURRENT_REVISION = 2;

/**
 * A journal holds commands, so it replays to the same trades only under the rules that wrote it. This is every
 * behaviour that has since been corrected, with the last revision that had it.
 */
const CORRECTED = {
  /** The previous close, and so the repo price, is the collar's reference price at midnight. */
  closeFromCollar: 1,
  /** A request goes on waiting after the operator has removed the offer or the order behind it. */
  requestsOutliveOffers: 1,
  /** A basket cannot be allocated during a halt. */
  haltStopsAllocation: 1,
  /** An allocation's deadline ignores a later change of hours. */
  fixedAllocationDeadline: 1,
  /** Offers, requests and the quoting duty stay when a new holiday makes their terms impossible. */
  holidayLeavesOffers: 1,
  /** A correction takes any settlement day within a year. */
  correctionTakesAnyDates: 1,
  /** Fees and deadlines follow a trade's first dates, not its corrected ones. */
  correctionLeavesTerms: 1,
  /** An agreement to cancel is taken without a second look at the trade. */
  agreementIsUnchecked: 1,
  /** A market maker trades in the institutional segment without having quoted there. */
  segmentNeedsNoQuote: 1,
  /** A unilateral cancellation costs a fee even for a wrong repo price. */
  demandAlwaysCosts: 1,
  /** The issuer's agent pays no monthly fee. */
  agentPaysNothing: 1,
  /** The deadline to cancel for a disruption falls on the trade date. */
  disruptionDeadlineOnTradeDate: 1,
  /** The daily list has only the securities that traded, and only their figures. */
  shortDailyList: 1,
  /** A rejection quotes a price as it was parsed. */
  rejectionQuotesParsedPrice: 1,
  /** A throttle that is lowered forgets the commands beyond its new limit, which count again if it is raised. */
  loweredThrottleForgets: 1,
  /** A quote that cannot be resumed is rejected for its bid's fault, even if its ask's is checked earlier. */
  resumeReportsBidFirst: 1,
  /** Only the main terms of an inbound `sese.023` or `colr.ins` are read, and the rest is ignored. */
  messagesReadInPart: 1,
  /** A holiday moves the depository's instructions, but not the messages or what waits at the clearing house. */
  holidayMovesOnlyInstructions: 1,
  /** A maturing security leaves the ledger on its record date, even if a delivery of it is not yet due. */
  redemptionIgnoresDeliveries: 1,
  /** Any change of controls resets the clearing house's price. */
  controlsResetMarginPrice: 1,
  /** The clearing house's prices, calls, auctions and coupon claims take no notice of a cancellation or a correction. */
  riskIgnoresTradeChanges: 1,
  /** A EUR rate that is set after the end of the day waits for the end of the next. */
  lateEurRateWaits: 1,
  /** Income comes without notice, custodians get no confirmations, and no repository gets the reports of repos. */
  noBackOffice: 1,
  /** A SWIFT message is rejected as faulty XML. */
  readsOnlyXml: 1,
} as const;

export type OldBehaviour = keyof typeof CORRECTED;

/** The revision in force. It is behind the current one only while an old stretch of a journal is replayed. */
export class Revision {
  number: number;

  constructor(number = CURRENT_REVISION) {
    this.number = number;
  }

  keeps(behaviour: OldBehaviour): boolean {
    return this.number <= CORRECTED[behaviour];
  }
}
