"""Values swaps with QuantLib, on the conventions of docs/market/swaps.md.

It reads markets with their trades as JSON from standard input, and prints each trade's value to the side that pays.
"""

import json
import math
import re
import sys

import QuantLib as ql

MF = ql.ModifiedFollowing


def date(text):
    return ql.DateParser.parseISO(text)


def months_of(name):
    return int(re.search(r"\d", name).group()) if name.endswith("M") else 0


def polish_calendar():
    """The venue is also closed on Good Friday, as TARGET is, and on 24 and 31 December."""
    calendar = ql.JointCalendar(ql.Poland(), ql.TARGET())
    for year in range(2000, 2100):
        for day in (24, 31):
            calendar.addHoliday(ql.Date(day, 12, year))
    return calendar


class Market:
    def __init__(self, given):
        is_pln = given["currency"] == "PLN"
        self.today = ql.Settings.instance().evaluationDate = date(given["date"])
        self.calendar = polish_calendar() if is_pln else ql.TARGET()
        self.floating = ql.Actual365Fixed() if is_pln else ql.Actual360()
        self.fixed = self.floating if is_pln else ql.Thirty360(ql.Thirty360.BondBasis)
        self.spot = self.calendar.advance(self.today, 2, ql.Days)
        self.quotes = given["quotes"]
        self.handles = {name: ql.RelinkableYieldTermStructureHandle() for name in self.quotes}
        self.discount = ql.RelinkableYieldTermStructureHandle()
        ql.IndexManager.instance().clearHistories()
        self.indexes = {name: self.index(name, given["fixings"][name]) for name in self.quotes}
        self.overnight = "POLONIA" if is_pln else "ESTR"
        self.build_discount(is_pln)
        for name, quotes in self.quotes.items():
            self.bootstrap([self.input(name, tenor) for tenor in quotes], [self.handles[name]])

    def index(self, name, fixings):
        currency = ql.PLNCurrency() if name[0] in "PW" else ql.EURCurrency()
        handle, months = self.handles[name], months_of(name)
        if months:
            index = ql.IborIndex(name, ql.Period(months, ql.Months), 2, currency, self.calendar, MF, False, self.floating, handle)
        else:
            index = ql.OvernightIndex(name, 0, currency, self.calendar, self.floating, handle)
        shortest = next(iter(self.quotes[name].values()))
        for day in (self.today - back for back in range(800)):
            if self.calendar.isBusinessDay(day):
                index.addFixing(day, fixings.get(day.ISO(), shortest) / 100)
        return index

    def build_discount(self, is_pln):
        ranges = [("POLONIA", 0, 1), ("WIBOR1M", 2, 3), ("WIBOR3M", 4, 20)] if is_pln else [("ESTR", 0, 50)]
        inputs = [
            self.input(name, tenor)
            for name, first, last in ranges
            for tenor in self.quotes[name]
            if first <= (int(tenor[:-1]) if tenor.endswith("Y") else 0) <= last
        ]
        self.bootstrap(inputs, [self.discount, *self.handles.values()])

    def bootstrap(self, inputs, handles):
        dates, factors = [self.today], [1.0]
        for day, error in sorted(inputs, key=lambda one: one[0]):
            dates.append(day)
            factors.append(1.0)

            def error_at(factor, error=error):
                factors[-1] = factor
                curve = ql.DiscountCurve(dates, factors, ql.Actual365Fixed())
                curve.enableExtrapolation()
                for handle in handles:
                    handle.linkTo(curve)
                return error()

            error_at(ql.Brent().solve(error_at, 1e-15, factors[-2], factors[-2] / 4, factors[-2] * 2))

    def input(self, name, tenor):
        rate, term, handle = self.quotes[name][tenor], months_of(name), self.handles[name]

        def simple(start, end):
            return end, lambda: handle.forwardRate(start, end, self.floating, ql.Simple).rate() - rate / 100

        if tenor == "ON":
            return simple(self.today, self.calendar.advance(self.today, 1, ql.Days))
        end = self.spot + ql.Period(tenor)
        months = int(tenor[:-1]) if tenor.endswith("M") else None
        if term and months and (term > 1 or months <= (3 if name[0] == "W" else 1)):
            return simple(self.calendar.adjust(self.spot + ql.Period(months - term, ql.Months), MF), self.calendar.adjust(end, MF))
        trade = {"product": "irs" if term else "ois", "index": name, "notional": 1, "rate": rate, "start": self.spot.ISO(), "end": end.ISO()}
        legs = self.legs(trade)
        return self.calendar.adjust(end, MF), lambda: self.npv(legs[1], trade) - self.npv(legs[0], trade)

    def leg(self, trade, name, margin):
        start, months = date(trade["start"]), (name and months_of(name)) or 12
        schedule = ql.Schedule(start, date(trade["end"]), ql.Period(months, ql.Months), self.calendar, MF, MF, ql.DateGeneration.Forward, False)
        rolls = [max(day, start + ql.Period(months * count, ql.Months)) for count, day in enumerate(list(schedule)[:-1])]

        def stepped(key):
            values = [[trade.get(key, 0)] + [step[key] for step in trade.get("steps", []) if date(step["from"]) <= roll] for roll in rolls]
            return [candidates[-1] for candidates in values]

        notionals = stepped("notional")
        margins = [rate / 100 for rate in (stepped("spread") if margin == "spread" else [trade["rate"]])]
        if name is None:
            return ql.FixedRateLeg(schedule, self.fixed, notionals, margins)
        if months_of(name):
            return ql.IborLeg(notionals, schedule, self.indexes[name], self.floating, spreads=margins)
        return ql.OvernightLeg(notionals, schedule, self.indexes[name], self.floating, spreads=margins)

    def legs(self, trade):
        first = self.leg(trade, trade["index"] if trade["product"] == "basis" else None, "rate")
        return first, self.leg(trade, trade.get("otherIndex", trade["index"]), "spread")

    def curve_for(self, trade):
        return self.handles[self.overnight] if trade["product"] == "ois" else self.discount

    def npv(self, leg, trade):
        return ql.CashFlows.npv(leg, self.curve_for(trade), False)

    def value(self, trade):
        fees = [ql.SimpleCashFlow(-fee["amount"], self.calendar.adjust(date(fee["date"]), MF)) for fee in trade.get("fees", [])]
        if trade["product"] == "fra":
            start, end = (self.calendar.adjust(date(trade[key]), MF) for key in ("start", "end"))
            index = self.indexes[trade["index"]]
            is_fixed = index.fixingDate(start) <= self.today
            fra = ql.ForwardRateAgreement(start, end, ql.Position.Long, trade["rate"] / 100, trade["notional"], index, self.discount, is_fixed)
            return fra.NPV() + self.npv(fees, trade)
        paid, received = self.legs(trade)
        if trade["product"] == "ois":
            coupons = [ql.as_floating_rate_coupon(flow) for flow in received if flow.date() > self.today]
            received = [ql.SimpleCashFlow(rounded_amount(coupon), coupon.date()) for coupon in coupons]
        return self.npv(received, trade) - self.npv(paid, trade) + self.npv(fees, trade)


def rounded_amount(coupon):
    """QuantLib does not round a compounded rate, and KDPW_CCP does."""
    rate = math.floor((coupon.rate() - coupon.spread()) * 1e6 + 0.5) / 1e6
    return coupon.nominal() * (rate + coupon.spread()) * coupon.accrualPeriod()


def values_in(given):
    market = Market(given)
    return [round(market.value(trade), 4) for trade in given["trades"]]


json.dump([values_in(given) for given in json.load(sys.stdin)], sys.stdout)
