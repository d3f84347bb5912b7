"""Reads bonds as JSON from standard input, and prints QuantLib's accrued interest and clean price for each."""

import json
import sys

import QuantLib as ql


def figures(bond):
    issued, matures, settles = (ql.DateParser.parseISO(bond[key]) for key in ("issueDate", "maturity", "settles"))
    frequency = bond["couponsPerYear"]
    schedule = ql.Schedule(
        issued, matures, ql.Period(frequency), ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward,
        ql.Date.isEndOfMonth(matures),
    )
    day_count = {
        "actual/actual": ql.ActualActual(ql.ActualActual.ISMA),
        "30E/360": ql.Thirty360(ql.Thirty360.European),
        "actual/365": ql.Actual365Fixed(),
    }[bond["dayCount"]]
    leg = ql.FixedRateLeg(
        schedule, day_count, [100], [bond["coupon"] / 100], ql.Unadjusted,
        exCouponPeriod=ql.Period(3, ql.Days), exCouponCalendar=ql.WeekendsOnly(),
    )
    priced = ql.Bond(0, ql.NullCalendar(), issued, leg)
    compounding = ql.Simple if schedule[len(schedule) - 2] <= settles else ql.Compounded
    return [
        priced.accruedAmount(settles),
        ql.BondFunctions.cleanPrice(priced, bond["yield"] / 100, day_count, compounding, frequency, settles),
    ]


print(json.dumps([figures(bond) for bond in json.load(sys.stdin)]))
