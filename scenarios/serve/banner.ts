import { SANDBOX_TOKEN } from "../../venue/protocol/frames.ts";
import { createCalendars } from "../../venue/reference/calendar.ts";
import { formatDay, formatInstant, instantOf, localDay, WARSAW } from "../../venue/reference/time.ts";
import { VENUE_COMP_ID } from "../../venue/server/fix/fix-gateway.ts";
import type { Gateway } from "../../venue/server/gateway.ts";

export interface Setup {
  readonly url: string;
  readonly fix: string | undefined;
  readonly console: string;
  readonly transport: string;
  readonly clock: string;
  readonly journal: string;
  readonly bots: readonly string[];
  readonly preset?: string | undefined;
}

/** What is running, and how to connect to it. */
export function banner(
  { opening, sequencer, tokens }: Gateway,
  { url, fix, console, transport, clock, journal, bots, preset }: Setup,
): string {
  const { instruments, participants, settings } = opening.market;
  const { now, time } = sequencer.engine;
  const { trading } = createCalendars(settings);
  const today = localDay(now, settings.timeZone);
  const closed = trading.isBusinessDay(today) ? "" : `. No trading until ${formatDay(trading.following(today))}`;
  const free = participants.filter(({ code }) => !bots.includes(code)).map(({ code }) => code);
  const token = tokens.isBuiltIn ? SANDBOX_TOKEN : "…";
  const login = JSON.stringify({ type: "login", participant: free[0] ?? "OPS", token });
  const place = time === formatInstant(instantOf(time), WARSAW) ? "in Warsaw" : `at UTC${time.slice(-6)}`;
  const rows = [
    ["Console", console],
    ...(fix === undefined
      ? []
      : [["FIX 4.4", `${fix}  with TargetCompID ${VENUE_COMP_ID}, and the token as Password`]]),
    ["Market", `${instruments.length} instruments, ${participants.length} participants`],
    ["Time", `${time.slice(0, 19).replace("T", " ")} ${place}, ${clock}${closed}`],
    ["Journal", journal],
    ["Bots", (bots.length > 0 ? shortList(bots) : "none") + (preset === undefined ? "" : `, in the preset ${preset}`)],
    ["Yours", shortList([...free, "OPS (the operator)"])],
    ["Log in", login + (tokens.isBuiltIn ? "" : "  with the token from: tbsp-sim token CODE")],
    ["Then", '{"type":"subscribe","stream":"market"}'],
  ];
  return [
    "tbsp-sim, an unofficial simulator of Treasury BondSpot Poland",
    "",
    ...rows.map(([name = "", text = ""]) => `  ${name.padEnd(9)}${text}`),
    "",
    `Ready at ${url} (${transport}). Ctrl-C stops it.`,
    "",
  ].join("\n");
}

function shortList(codes: readonly string[]): string {
  return (codes.length > 16 ? [...codes.slice(0, 14), "…", ...codes.slice(-1)] : codes).join(", ");
}
