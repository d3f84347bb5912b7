"""A participant that takes turns with the venue."""

import inspect
import json
import math
import os
from collections.abc import Callable, Mapping
from contextlib import closing
from datetime import UTC, datetime, timedelta
from typing import Any, TypeAlias

from ._account import Account
from ._connection import Connection, Event
from ._market import Market
from ._timers import Timers

Listener: TypeAlias = Callable[[Event], object]
Listeners: TypeAlias = dict[str, dict[Listener, None]]

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
MILLISECOND = timedelta(milliseconds=1)
LATEST_TIMER = (datetime(9999, 1, 1, tzinfo=UTC) - EPOCH) // MILLISECOND


class Bot:
    """A client that lives on the venue's clock, which stands still while the bot's code runs. `run` makes one."""

    def __init__(self, connection: Connection, params: Mapping[str, Any]) -> None:
        self.participant = connection.participant
        self.params = params
        """The values that `simulate --param` gave: numbers, booleans or strings."""
        self.market = Market()
        """A mirror of the books, phases and halts."""
        self._connection = connection
        self._account = Account(self.participant)
        self._timers = Timers()
        self._resting: list[Callable[[], None]] = []
        self._own_listeners: Listeners = {}
        self._market_listeners: Listeners = {}
        # What has come since a login waits for the snapshot, so that no listener sees the market as it was before.
        self._untold: list[Event] = []
        self._welcome: Event = {}
        self._is_connected = False
        self._is_in_turn = False
        self._sent = 0
        self._time, self._now = "", 0
        self.on_market("phase", self._wake)
        self.on_market("snapshot", self._wake)

    @property
    def time(self) -> str:
        """The venue's time, in ISO format with its offset."""
        return self._time

    @property
    def now(self) -> int:
        """The venue's time, in milliseconds since 1970."""
        return self._now

    @property
    def is_connected(self) -> bool:
        """False during an outage, when commands are lost and `market` is out of date."""
        return self._is_connected

    @property
    def reference(self) -> Mapping[str, Any]:
        """The venue's `instruments`, `participants` and `settings`."""
        reference: Mapping[str, Any] = self._welcome["reference"]
        return reference

    @property
    def offers(self) -> list[Event]:
        """The latest `offer.status` of each active or suspended offer, each side of a quote among them."""
        return list(self._account.offers.values())

    @property
    def positions(self) -> dict[str, int]:
        """Each position that is not zero, by its instrument's code."""
        return dict(self._account.positions)

    def position(self, instrument: str) -> int:
        """The nominal bought less sold since the login. Repos and cancelled trades do not count."""
        return self._account.positions.get(self.market._code_of(instrument), 0)

    def send(self, command: Mapping[str, object]) -> str:
        """Returns the `id` that the command's `accepted` or `rejected` event will have, in a later turn."""
        command_id = self._next_id()
        if self._is_connected:
            self._connection.post({**command, "id": command_id})
        return command_id

    def on(self, event_type: str, listener: Listener) -> Callable[[], None]:
        """Listens to the participant's own events of one type, or of all for "*". Returns a function that stops it."""
        return _listen(self._own_listeners, event_type, listener)

    def on_market(self, event_type: str, listener: Listener) -> Callable[[], None]:
        """Listens to the market stream in the same way. The mirror already includes the event."""
        return _listen(self._market_listeners, event_type, listener)

    def after(self, delay_ms: float, action: Callable[[], object]) -> Callable[[], None]:
        """Does something once, so many of the venue's milliseconds from now. Returns a function that stops it."""
        if not delay_ms >= 0:
            raise ValueError(f"A timer needs a number of milliseconds, not {delay_ms!r}")
        _require_function(action)
        return self._timers.at(self._now + max(1, math.ceil(min(delay_ms, LATEST_TIMER))), action)

    def every(self, interval_ms: float, action: Callable[[], object]) -> Callable[[], None]:
        """Does something again and again. It rests while every market is closed. Returns a function that stops it."""
        _require_function(action)
        is_stopped = False

        def tick() -> None:
            if is_stopped:
                return
            if self._is_all_closed():
                self._resting.append(tick)
                return
            self.after(interval_ms, tick)
            action()

        def stop() -> None:
            nonlocal is_stopped
            is_stopped = True

        self.after(interval_ms, tick)
        return stop

    def _advance(self) -> bool:
        """Ends the open turn, and deals with the next, which it leaves open. Returns False if the run is over."""
        if self._is_in_turn:
            self._end_turn()
        turn = self._connection.next_turn()
        if turn is None:
            return False
        self._is_in_turn = True
        self._time, frames = turn
        self._now = (datetime.fromisoformat(self._time) - EPOCH) // MILLISECOND
        for frame in frames:
            self._receive(frame)
        self._timers.run_until(self._now)
        return True

    def _end_turn(self) -> None:
        done: Event = {"type": "turn.done"}
        due = self._timers.next_due()
        if due is not None and due < LATEST_TIMER:
            done["wakeAt"] = (EPOCH + due * MILLISECOND).isoformat(timespec="milliseconds")
        if "*" not in self._market_listeners:
            done["wakeOn"] = list(self._market_listeners)
        self._is_in_turn = False
        self._connection.post(done)

    def _receive(self, frame: Event) -> None:
        if "marketSeq" in frame:
            self._receive_market(frame)
        elif frame["type"] == "welcome":
            self._begin(frame)
        elif frame["type"] == "disconnected":
            was_connected, self._is_connected = self._is_connected, False
            # The venue will not replay the events that have come, so they wait for the next login.
            self._untold = [event for event in self._untold if "seq" in event]
            if was_connected:
                self._tell_own(frame)
        elif self._is_connected:
            self._tell_own(frame)
        else:
            self._untold.append(frame)

    def _begin(self, welcome: Event) -> None:
        self._welcome, self._is_connected = welcome, False
        self.market._apply(welcome)
        self._untold.append(welcome)
        self._connection.post({"type": "subscribe", "stream": "market"})
        # The TypeScript client asks too. Its answer draws a latency, so without it the two would meet different delays.
        self._connection.post({"type": "heartbeat", "id": self._next_id()})

    def _receive_market(self, event: Event) -> None:
        self.market._apply(event)
        if event["type"] == "snapshot":
            self._is_connected = True
            untold, self._untold = self._untold, []
            for one in untold:
                self._tell_own(one)
        if self._is_connected:
            _tell(self._market_listeners, event)

    def _tell_own(self, event: Event) -> None:
        self._account.apply(event)
        _tell(self._own_listeners, event)

    def _next_id(self) -> str:
        self._sent += 1
        return f"{self._welcome['connection']}-{self._sent}"

    def _is_all_closed(self) -> bool:
        return self.market.phase("cash") == self.market.phase("mid") == self.market.phase("repo") == "closed"

    def _wake(self, _: Event) -> None:
        while self._resting and not self._is_all_closed():
            self.after(0, self._resting.pop(0))


def run(strategy: Callable[[Bot], object]) -> None:
    """Logs in, calls `strategy` once to add listeners and timers, and takes turns until the simulation is over.

    It finds the venue in TBSP_URL, TBSP_PARTICIPANT and TBSP_TOKEN, which `simulate --exec` sets. Whatever the bot's
    code raises ends the run. So does a refused login or a lost connection, with a ConnectionError.
    """
    _require_function(strategy)
    url = os.environ.get("TBSP_URL")
    if not url:
        raise ConnectionError('TBSP_URL is not set. Start the bot with: tbsp-sim simulate --exec "python bot.py"')
    params = _read_params()
    participant, token = os.environ.get("TBSP_PARTICIPANT", "MM1"), os.environ.get("TBSP_TOKEN", "sandbox")
    with closing(Connection(url, participant, token)) as connection:
        bot = Bot(connection, params)

        def start(welcome: Event) -> None:
            stop()
            strategy(bot)

        stop = bot.on("welcome", start)
        while bot._advance():
            pass


def _read_params() -> dict[str, Any]:
    text = os.environ.get("TBSP_PARAMS") or "{}"
    try:
        params = json.loads(text)
    except ValueError:
        params = None
    if not isinstance(params, dict):
        raise ValueError(f"TBSP_PARAMS must be a JSON object, not {text!r}")
    return params


def _require_function(given: object) -> None:
    """Nothing would await a coroutine, so the bot would do nothing and say nothing."""
    if not callable(given) or inspect.iscoroutinefunction(given):
        raise TypeError(f"Expected a plain function, which is not async, but got {given!r}")


def _listen(listeners: Listeners, event_type: str, listener: Listener) -> Callable[[], None]:
    _require_function(listener)
    listeners.setdefault(event_type, {})[listener] = None
    return lambda: listeners[event_type].pop(listener, None)


def _tell(listeners: Listeners, event: Event) -> None:
    for event_type in (event["type"], "*"):
        current, told = listeners.get(event_type, {}), set()
        # A listener may add or remove others. One that a strategy adds for `welcome` hears the first welcome too.
        while (listener := next((one for one in current if one not in told), None)) is not None:
            told.add(listener)
            listener(event)
