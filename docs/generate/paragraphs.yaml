# Every paragraph of the TBSP Rules of 5 January 2024 that is in force, in the Rules' order. A scenario's tag covers the
# paragraph that it names, and any that this lies within. `numbers` says whose figures a paragraph uses.
simulated:
  "§10(1)": { does: "A market taker sends orders, trades repo and makes deals" }
  "§10(2)": { does: "A market maker does all that, and quotes in both segments" }
  "§10(3)": { does: "An institutional investor trades only in the segments that it is admitted to" }
  "§10(4)": { does: "The public investor makes only negotiated classic repos" }
  "§12(1)(20)": { does: "`certify` takes a system through conformance cases, and under §12(2) an algorithm through stress" }
  "§14(1)": { does: "Market makers must quote the benchmarks, apart from the issuer's agent" }
  "§14(2)": { does: "The operator can waive that duty" }
  "§17(1)": { does: "Trading keeps to its days and hours", numbers: TBSP }
  "§17(2)": { does: "The operator delays the open, or halts the market or part of it" }
  "§17(3)": { does: "The operator changes the hours, or cancels the day" }
  "§17(4)": { does: "Each of those is published" }
  "§18(1)": { does: "Only listed securities trade" }
  "§18(1a)": { does: "The operator lists a security" }
  "§18(3)": { does: "A participant can ask for accrued interest" }
  "§19(1)": { does: "The operator suspends a security" }
  "§19(2)": { does: "The operator ends a suspension" }
  "§19(3)": { does: "Trading ends ahead of redemption", numbers: TBSP }
  "§19(5)": { does: "The operator delists a security, for any of the reasons in §19(4) to (6)" }
  "§19(7)": { does: "Suspensions and delistings are published" }
  "§21(1)": { does: "Only market makers offer in the cash market" }
  "§21(3)": { does: "Offers can be changed, suspended and cancelled, and quotes not cancelled. What keeps its time is ours" }
  "§21(4)": { does: "Pre-market offers are hidden" }
  "§21(5)": { does: "A quote on a benchmark keeps within the spread", numbers: TBSP }
  "§21(6)": { does: "An offer may show only a part" }
  "§21(7)": { does: "Such an offer is above the minimum, after every change too" }
  "§21(8)": { does: "Hidden size trades only once it is shown" }
  "§21a(3)": { does: "The operator recalibrates the collar" }
  "§21a(4)": { does: "An offer beyond the collar is rejected", numbers: ours }
  "§21b(2)": { does: "The operator recalibrates the largest size" }
  "§21b(4)": { does: "An offer above it is rejected", numbers: ours }
  "§21c(4)": { does: "A trade beyond the breaker halts the security", numbers: ours }
  "§21c(5)": { does: "The operator ends a halt, or recalibrates the breaker" }
  "§21c(7)": { does: "A halted security takes no orders or offers" }
  "§21d(2)": { does: "The operator bars commands, throttles, and pulls offers and waiting orders. No throttle is set by default", numbers: ours }
  "§21e(1)": { does: "An order has the fields that it must, and two short codes" }
  "§22(1)": { does: "Only participants are sides of a trade" }
  "§24(1)": { does: "An order trades with an offer, or two offers with each other" }
  "§24(1b)": { does: "Mid-price trades have their own book" }
  "§24(2)": { does: "A partly filled offer keeps its time" }
  "§24(4)": { does: "A shown part is topped up after any fill, with a new time" }
  "§25(1)": { does: "An order trades up to its limit. Stopping at the sender's own offer is ours" }
  "§25(2)": { does: "Best price first, then earliest time" }
  "§25(3)": { does: "The same holds between two offers" }
  "§25(4)": { does: "An odd lot is the market maker's to accept", numbers: "size TBSP, wait ours" }
  "§25(5)": { does: "The mid is the mean of the best prices, when it is valid", numbers: ours }
  "§26": { does: "Repos trade by offer and order. The books and their ranking are ours", numbers: ours }
  "§27(1)": { does: "Each trade is numbered, and confirmed with its terms and short codes" }
  "§27a": { does: "A deal agreed off the book is registered when both sides confirm it" }
  "§27b(1)": { does: "One side is a market maker, and the security is neither suspended nor halted" }
  "§27b(2)": { does: "It comes from a proposal, or from asking for the best quote" }
  "§27b(3)": { does: "The market maker may refuse" }
  "§27b(4)": { does: "It lapses unless confirmed in time", numbers: TBSP }
  "§31(2)": { does: "Everyone sees depth, last trades and two hours' statistics", numbers: "period TBSP, levels ours" }
  "§31(3)": { does: "A market maker sees its own offers and their status" }
  "§31(4)": { does: "Everyone can ask for the securities' codes, and for the participants' with who uses a settlement agent" }
  "§31a": { does: "The daily list is published", numbers: ours }
  "§31b": { does: "The fixing is set from primary dealers' quotes. The method is ours", numbers: ours }
  "§32": { does: "Benchmarks and fixing securities are marked" }
  "§34(3)": { does: "Offers and trades are watched for manipulation" }
  "§36(7)": { does: "The operator suspends or excludes a participant, or demotes a market maker" }
  "§36(8)": { does: "A suspended participant sends no orders or offers" }
  "§37(2)": { does: "An excluded participant never trades again. The grounds are not simulated" }
  "Annex A": { does: "Groups follow the time to maturity", numbers: TBSP }
  "Annex C I.3": { does: "Cash, mid-price, institutional and negotiated minimums", numbers: TBSP }
  "Annex C I.4": { does: "The odd lot", numbers: TBSP }
  "Annex C I.5": { does: "There is none in the mid-price book or in a deal" }
  "Annex C II": { does: "Repo minimums", numbers: TBSP }
  "Annex C III": { does: "Every size is a whole number of lots", numbers: TBSP }
  "Annex D §3": { does: "The operator publishes a floater's rate or an index ratio. A rate on WIRON is not worked out from its daily values" }
  "Annex D §4": { does: "A trade's amount includes accrued interest. The formulas are the issuer's, or ours" }
  "Annex E II": { does: "The cash market's phases, the blackout, and mid-price hours", numbers: TBSP }
  "Annex E III": { does: "Repo hours, and the T+0 cut-off", numbers: TBSP }
  "Annex F(1)": { does: "Holidays", numbers: TBSP }
  "Annex F(2)": { does: "The operator adds one, and settlements move with it" }
  "Annex F(4)": { does: "A market maker has no duty on its home holidays" }
  "Annex G §3": { does: "Five hours of quoting, at a size and spread. How excused time shrinks it, and that halts are excused, is ours", numbers: TBSP }
  "Annex G §5": { does: "Exceptional circumstances lift the duty" }
  "Annex G §6": { does: "Primary dealers' quotes make the fixing" }
  "Annex H": { does: "The operator declares a disruption, which lifts the duty" }
  "Annex I §2": { does: "KDPW_CCP clears bonds, and the venue bills and buy/sell-backs" }
  "Annex I §3": { does: "KDPW_CCP novates all but negotiated deals" }
  "Annex I §4": { does: "The venue instructs what it clears", numbers: TBSP }
  "Annex I §5": { does: "Such a trade can be cancelled only until then" }
  "Annex I §10(2)": { does: "Cash trades settle on T+2", numbers: TBSP }
  "Annex I §10(3)": { does: "A repo's dates", numbers: TBSP }
  "Annex I §10(4)": { does: "Delivery versus payment" }
  "Annex I §12": { does: "The clearing house has late securities bought in, in the cash book" }
  "Annex I §13": { does: "The operator suspends a participant at its settlement agent's request" }
  "Annex K": { does: "A separate book for market makers and institutional investors, under the cash rules", numbers: TBSP }
  "Annex K(4)": { does: "A market maker takes prices there only once it has quoted. That a resting offer counts is ours" }
  "Annex K(9)": { does: "Matching skips those on either side's exclusion list" }
  "Annex M I": { does: "Depth and trades are published without names, and the cash market's reach the public 15 minutes late. No trade's publication is deferred" }
  "Annex M I(4)": { does: "The operator delays or suspends the public's data, and says why" }
  "Annex M II": { does: "Hidden size, deals that wait, and large or illiquid mid-price offers are not", numbers: ours }
  "Annex M III": { does: "The daily list has every security that could be traded, and deals count only in the turnover" }
  "Annex N": { does: "The operator suspends a participant at its own request, and removes its offers" }
  "Annex O §2": { does: "Bilateral cancellation, with a reason and within its windows", numbers: TBSP }
  "Annex O §3": { does: "A wrong repo price is a reason" }
  "Annex O §4": { does: "It is published" }
  "Annex O §5": { does: "After a refusal, a side may demand a cancellation", numbers: TBSP }
  "Annex O §6": { does: "The price must be off from the last trade, the fixing or the committee's price", numbers: TBSP }
  "Annex O §7": { does: "It is published" }
  "Annex O §8": { does: "An over-allocated basket needs no tolerance, and is not published" }
  "Annex O §9": { does: "The operator cancels for a disruption, by 18:30 on its day", numbers: "deadline TBSP, override ours" }
  "Annex O §10": { does: "The operator cancels for an error, telling only the sides" }
  "Annex O §11": { does: "The operator corrects what goes to clearing, within the dates that Annex I §10 allows" }
  "Annex P I.A.1": { does: "Monthly fees, and the cancellations that they cover", numbers: TBSP }
  "Annex P I.A.2": { does: "Market makers' tiers, and market takers' rate", numbers: TBSP }
  "Annex P I.A.3": { does: "Fees in EUR securities", numbers: TBSP }
  "Annex P I.B": { does: "Institutional investors' fees", numbers: TBSP }
  "Annex P II": { does: "Repo fees", numbers: TBSP }
  "Annex P III": { does: "Cancellation fees", numbers: TBSP }
  "Annex P IV": { does: "A monthly statement in PLN. The issuer's agent pays no fee on its trades, all of which count as the agent's", numbers: "default EUR rate ours" }
  "Annex Q": { does: "Market makers' commission", numbers: TBSP }
  "Annex R §3": { does: "What may be in a repo" }
  "Annex R §4": { does: "No repo spans a record date" }
  "Annex R §5": { does: "Baskets, their allocation, and the four-series rule", numbers: "limits TBSP, baskets ours" }
  "Annex R §7": { does: "Confirmation, silence and refusal", numbers: TBSP }
  "Annex R §8": { does: "The best rates are shown" }
  "Annex R §9": { does: "Both legs' amounts, and the hourly price. Where the market gives no issue price, an older close stands in", numbers: TBSP }
  "Annex S 2(1)(c)": { does: "Alerts for moving the price and trading the other side", numbers: ours }
  "KDPW_CCP accounts": { does: "Clearing, collateral and aggregate accounts" }
  "KDPW_CCP collateral": { does: "Posting and releasing cash and securities", numbers: "cut-offs KDPW_CCP, haircuts ours" }
  "KDPW_CCP repos 1": { does: "Acceptance, the holding period and SFTR reports", numbers: KDPW_CCP }
  "KDPW_CCP repos 3.1": { does: "A late opening leg", numbers: "periods KDPW_CCP, penalty ours" }
  "KDPW_CCP repos 3.2": { does: "A late closing leg, or cash trade", numbers: "periods KDPW_CCP, penalty ours" }
  "KDPW_CCP repos 4": { does: "The four parts of margin", numbers: ours }
  "KDPW_CCP repos 5": { does: "Limits, and the warning", numbers: KDPW_CCP }
  "KDPW_CCP repos 6": { does: "End-of-day calls, and the guarantee fund", numbers: "times KDPW_CCP, stress ours" }
  "KDPW_CCP repos 7": { does: "What makes a member insolvent" }
  "KDPW_CCP repos 8": { does: "The auction of its portfolio, and who bears the loss", numbers: ours }
  "KDPW settlement": { does: "Netting, holds, deletion, coupons and redemptions", numbers: "batches KDPW, removal ours" }
  "PR03/06": { does: "Custodians' matching, and the five-day wait", numbers: BondSpot }
  "PR05/06": { does: "MT541 and MT543, and our own MT545, MT547 and MT548" }
  "KDPW corporate actions": { does: "Notification, advice, confirmation and cancellation", numbers: "the notice period ours" }
  "KDPW_TR functions": { does: "The trade repository's checks, actions and queries", numbers: "error codes ours" }
  "KDPW_TR reconciliation": { does: "Pairing and comparing the two sides", numbers: "tolerances KDPW, the hour ours" }
  "KDPW_CCP OTC rules": { does: "Swaps' eligibility, values, curves, margin and limits", numbers: "terms KDPW_CCP, conventions and risk ours" }
  "KDPW_CCP OTC cash": { does: "Variation margin, its interest, and the daily payment", numbers: "times KDPW_CCP, default ours" }
  "SGS practice §4": { does: "Singapore's buy-in, and its chain of notices", numbers: "times and commission published, chains ours" }
  "SGS practice §5": { does: "Uniform-price auctions, in any market", numbers: "limits published, rounding ours" }
  "SGS practice §6": { does: "Repos at the dirty price, on 365 days" }
  "SGS practice §7.1": { does: "Half a cent rounds up" }
  "SGS practice Appendix I": { does: "Accrued interest, ex-interest days and a bill's price" }
  "MAS facility": { does: "The overnight standing facility, its MT543 and its return codes", numbers: "rate and haircut ours" }
  "PH circular §5": { does: "Tax lots, and their earmarking" }
  "PH circular A5": { does: "The closed period before a payment" }
  "PH circular A6": { does: "The price at a quoted yield, and the amount after tax" }
  "PH 2021 §6.3": { does: "The tax that the state bears" }
  "PH 2021 §9": { does: "The amount, by 30E/360" }

# They have no effect of their own.
restating:
  "§1, §23, §26(2), Annex R §1, §2": Definitions
  "§18(2), §21(2), §28, §29, Annex G §1, §2, Annex I §1, §7, §8, §9, Annex O §1, Annex R §6": They point to paragraphs above
  "§21a(1), (2), §21b(1), (3), §21c(1)–(3), (6), §21d(1)": They introduce the controls above

outOfScope:
  "§2–§9, §11, Annex J": Admission and resignation. The market file lists the participants
  "The rest of §12, §13, §15, §15a, Annex G §4, Annex I §11": Participants' general obligations, and their assessment
  "§16, §30, §30a, §31(1), (8), (9), §31c, §33, §34(1), (2), (4), (5), Annex F(3), Annex G §7, Annex I §6": The operator's general duties, notices and reporting
  "§18(1b), §19(4), (6), (8)": The legal grounds for withholding or ending a listing, and notices to the authorities
  "§21e(2)–(8)": The personal data behind short codes
  "§27(2)": Information by telephone
  "§35, the rest of §36 and §37": The Market Committee, and penalty proceedings
  "§38, §39": Liability and disputes
  "Annex D §1, §2, §5": Working out interest from WIRON, and what to do when data is missing
  "Annex P IV(2)–(4), (6)–(8), Annex Q(2)–(10)": Invoicing and payment
  "The rest of Annex S": Good practice that no event shows
