import { z } from "zod";
import { integer, matching } from "./schema.ts";
import { OURS, section, setting } from "./setting-kinds.ts";
import { formatOffset, parseOffset } from "./time.ts";

const utcOffset = z.codec(matching(/^[+-](0\d|1[0-3]):[0-5]\d$/, 'an offset such as "+08:00"'), z.number(), {
  decode: parseOffset,
  encode: formatOffset,
});

export const timeZoneSettings = section({
  offset: setting(utcOffset, "+01:00", OURS, "From UTC, in winter"),
  summerTime: setting(z.enum(["eu", "us", "none"]), "eu", OURS, "Whose rule moves the clocks on by an hour"),
});

export const currencyCode = matching(/^[A-Z]{3}$/, "a currency's code, such as PLN").meta({ title: "currency" });
export const dayCount = z.enum(["actual/actual", "30E/360", "actual/365"]);
export const couponsPerYear = z.literal([1, 2, 4, 12]);

export const quotedBy = z.enum(["price", "yield"]);
export const faceValue = z.literal([1000, 10_000]);

export const conventionSettings = section({
  currency: setting(currencyCode, "PLN", OURS, "The market's own currency, in which margin and fees are stated"),
  couponsPerYear: setting(couponsPerYear.nullable(), null, OURS, "For a bond that does not say"),
  dayCount: setting(dayCount, "actual/actual", "Annex D §4", "Likewise"),
  yield: setting(
    z.enum(["annual", "periodic"]),
    "annual",
    "BondSpot",
    "Whether a bond's yield compounds yearly or with its coupons",
  ),
  bonds: setting(quotedBy, "price", "Annex D §4", "What a fixed or zero-coupon bond is quoted by"),
  bills: setting(z.enum(["yield", "discount"]), "yield", "Annex D §4", "The rate at which a bill is quoted"),
  billYearDays: setting(integer(360, 366), 360, "Annex D §4", "Days in a year of that rate"),
  billFaceValue: setting(faceValue, 10_000, "Annex D §4", "The nominal value of one bill"),
  exInterest: setting(z.enum(["zero", "negative"]), "zero", "Annex D §4", "The accrued interest after a record date"),
  rounding: setting(
    z.enum(["per-bond", "total"]),
    "per-bond",
    "Annex D §4",
    "Whether interest is rounded for each bond, or once for an amount",
  ),
});
