import { Rank } from "./core/clock.ts";
import type { Desk } from "./core/offer.ts";
import type { Exchange } from "./exchange.ts";
import { instantAt, MINUTE_MS, type TimeOfDay } from "./reference/time.ts";

type Entry = readonly [time: TimeOfDay, action: () => void];

/** Begins a calendar day at midnight, and arranges for the next. */
export function startDay(exchange: Exchange): void {
  const { clock, calendars, listings, trades } = exchange.floor;
  const { today } = clock;
  trades.startDay();
  exchange.repo.startDay();
  if (calendars.trading.isBusinessDay(today)) {
    for (const listing of listings.all) listing.startDay(today);
    for (const [time, action] of timetable(exchange)) clock.at(instantAt(today, time), action, Rank.timetable);
  }
  clock.at(instantAt(today + 1, 0), () => startDay(exchange), Rank.timetable);
}

/** Annex E. Entries that share a time happen in the order given. */
function timetable(exchange: Exchange): Entry[] {
  const { floor, cash, mid, duty, repoPrices } = exchange;
  const { phases, settings } = floor;

  const closeAll = (desks: Iterable<Desk>): void => {
    const offers = exchange.offersByDesk();
    for (const desk of desks) desk.close(offers.get(desk) ?? []);
  };
  const reveal = (): void => {
    phases.step("cash", "reveal");
    for (const { book } of cash.all) book.transact(() => undefined);
  };
  const openCash = (): void => {
    phases.step("cash", "open");
    for (const { book } of cash.all) book.transact(() => book.blackout());
    duty.open();
  };
  const closeCash = (): void => {
    phases.step("cash", "close");
    closeAll(cash.all);
    duty.close();
  };
  const closeMid = (): void => {
    phases.step("mid", "close");
    closeAll(mid.all);
  };
  const closeRepo = (): void => {
    phases.step("repo", "close");
    closeAll(exchange.repo.all);
  };

  return [
    [settings.cash.preMarket, () => phases.step("cash", "prepare")],
    [settings.cash.preliminary, reveal],
    [settings.cash.open, openCash],
    [settings.cash.close, closeCash],
    [settings.mid.open, () => phases.step("mid", "open")],
    [settings.mid.close, closeMid],
    [settings.repo.open, () => phases.step("repo", "open")],
    ...repoFixingTimes(settings.repo).map((time): Entry => [time, () => repoPrices.fix()]),
    [settings.repo.close, closeRepo],
  ];
}

/** Annex R §9(3): at the open, then on the hour. */
function repoFixingTimes({
  open,
  close,
  priceMinutes,
}: {
  open: TimeOfDay;
  close: TimeOfDay;
  priceMinutes: number;
}): TimeOfDay[] {
  const intervalMs = priceMinutes * MINUTE_MS;
  const times = [];
  for (let time = open; time < close; time += intervalMs - (time % intervalMs)) times.push(time);
  return times;
}
