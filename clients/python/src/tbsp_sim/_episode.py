"""Market making in one bond, a fixed span of the venue's time at a go."""

import math
from datetime import time

from ._bot import Bot
from ._connection import Event
from ._market import Level

# Steps keep this far from the open and the close, where the bot's own stream and the market stream disagree.
MARGIN_MS = 1000
# A bill is quoted by its yield, and an indexed bond's nominal grows, so neither is worth its size times its price.
UNSUPPORTED_KINDS = ("bill", "indexed")


class Episode:
    def __init__(self, bot: Bot, instrument: str | None) -> None:
        """Runs to the first open."""
        self.bot = bot
        self.is_over = False
        self.days_closed = 0
        self.best: tuple[Level, Level] | None = None
        """The best bid and ask of the other participants, if there were both at the last look."""
        self._run_to_open()
        if self.is_over:
            raise ValueError("The cash market never opened")
        chosen = _choose(bot.reference["instruments"], instrument)
        settings = bot.reference["settings"]["cash"]
        self.code: str = chosen["code"]
        self.tick = float(settings["tick"])
        self.mid = float(chosen.get("referencePrice", 100))
        self._open_ms, self._close_ms = _ms_of_day(settings["open"]), _ms_of_day(settings["close"])
        self._cash = 0.0
        self._costs: dict[int, float] = {}
        for event_type in ("trade", "trade.cancelled", "fee", "commission"):
            bot.on(event_type, self._book)
        self._start_day()

    @property
    def position(self) -> int:
        return self.bot.position(self.code)

    @property
    def profit(self) -> float:
        """At clean prices and after fees, with the position marked at `mid`."""
        return round(self._cash + self.position * self.mid / 100, 2)

    @property
    def can_trade(self) -> bool:
        market = self.bot.market
        return self.bot.is_connected and market.phase("cash") == "open" and not market.is_halted(self.code)

    @property
    def day_left(self) -> float:
        """The share of the day's continuous trading that is still to come."""
        return 0 if self.is_over else max(0, self._ms_to_close() / (self._close_ms - self._open_ms))

    def quote(self, skew_ticks: float, half_spread_ticks: float, size: int) -> None:
        centre = self.mid / self.tick + skew_ticks
        # The inner rounding drops a float's error, which would otherwise cost a whole tick.
        bid = round(math.floor(round(centre - half_spread_ticks, 4)) * self.tick, 6)
        ask = round(math.ceil(round(centre + half_spread_ticks, 4)) * self.tick, 6)
        # To send the same quote again would lose its place in the queue.
        if self.can_trade and self._resting() != {"buy": (bid, size), "sell": (ask, size)}:
            sides = {"bid": {"price": bid, "size": size}, "ask": {"price": ask, "size": size}}
            self.bot.send({"type": "quote", "instrument": self.code, **sides})

    def advance(self, span_ms: int) -> None:
        """A span that passes the close runs on to the next open, or to the end of the simulation."""
        self._wait(span_ms)
        if self.bot.market.phase("cash") != "open":
            self._run_to_open()
        if self.is_over:
            return
        if self.bot.time[:10] != self._date:
            self.days_closed += 1
            self._start_day()
        self._mark()

    def _wait(self, span_ms: int) -> None:
        due = self.bot.now + span_ms
        self.bot.after(span_ms, lambda: None)
        while not self.is_over and self.bot.now < due:
            self.is_over = not self.bot._advance()

    def _run_to_open(self) -> None:
        while not self.is_over and self.bot.market.phase("cash") != "open":
            self.is_over = not self.bot._advance()
        self._wait(MARGIN_MS)

    def _start_day(self) -> None:
        self._date = self.bot.time[:10]
        # The close empties the book, so the day's last mark is taken just before it.
        self.bot.after(max(0, self._ms_to_close() - MARGIN_MS), self._mark)
        self._mark()

    def _ms_to_close(self) -> int:
        return self._close_ms - _ms_of_day(self.bot.time[11:23])

    def _resting(self) -> dict[str, Level]:
        active = (one for one in self.bot.offers if one["status"] == "active")
        return {one["side"]: Level(float(one["price"]), one["size"]) for one in active}

    def _mark(self) -> None:
        """Leaves out the agent's own quote, with which it could otherwise set its own reward."""
        own, book = self._resting(), self.bot.market.book(self.code)
        bid, ask = _best_of_others(book.bids, own.get("buy")), _best_of_others(book.asks, own.get("sell"))
        self.best = (bid, ask) if bid and ask and self.can_trade else None
        if self.best is not None:
            self.mid = round((self.best[0].price + self.best[1].price) / 2, 6)

    def _book(self, event: Event) -> None:
        match event["type"]:
            case "trade":
                sign = 1 if event["buyer"] == self.bot.participant else -1
                self._costs[event["trade"]] = sign * event["size"] * float(event["price"]) / 100
                self._cash -= self._costs[event["trade"]]
            case "trade.cancelled":
                self._cash += self._costs.pop(event["trade"], 0)
            case "fee":
                self._cash -= float(event["amount"])
            case "commission":
                self._cash += float(event["amount"])


def _choose(instruments: list[Event], name: str | None) -> Event:
    bonds = [one for one in instruments if one["kind"] not in UNSUPPORTED_KINDS and one.get("quotedBy") != "yield"]
    for one in bonds:
        if one["benchmark"] if name is None else name in (one["code"], one["isin"]):
            return one
    fault = "The market has no benchmark to quote" if name is None else f"The environment cannot quote {name!r}"
    raise ValueError(f"{fault}. Give one of these as `instrument`: {', '.join(one['code'] for one in bonds)}")


def _best_of_others(levels: list[Level], own: Level | None) -> Level | None:
    for price, size in levels:
        others = size - own.size if own is not None and own.price == price else size
        if others > 0:
            return Level(price, others)
    return None


def _ms_of_day(text: str) -> int:
    clock = time.fromisoformat(text)
    return ((clock.hour * 60 + clock.minute) * 60 + clock.second) * 1000 + clock.microsecond // 1000
