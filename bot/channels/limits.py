"""When a team's own limit is passed, clear again, or can no longer be judged."""

from datetime import datetime, timedelta
from enum import Enum, auto
from typing import Any, NamedTuple

from pydantic import AwareDatetime

from bot.channels.model import Subscription
from bot.channels.team_rules import Limit
from criteria.jma.feed import is_future
from criteria.tables.model import Frozen
from criteria.weather.observations import Observation, comes_hourly

CLEAR_AFTER = timedelta(minutes=30)
_MISSING_FOR = timedelta(minutes=30)  # from maps that go on arriving
_NOTHING_NEW_FOR = timedelta(minutes=40)
_HOURLY = timedelta(hours=1)  # snow comes on the hour only


class LimitState(Frozen):
    """What a limit has told its channel."""

    format: int = 1
    over: bool | None = None  # None: it was already over when it was set, which the first post says
    value: float | None = None  # the last sound reading
    time: AwareDatetime | None = None
    heard_at: AwareDatetime | None = None  # when that arrived
    clear_since: AwareDatetime | None = None
    silent: bool = False

    def stored(self) -> dict[str, Any]:
        return self.model_dump(mode="json")


class Change(Enum):
    PASSED = auto()
    ALREADY_OVER = auto()
    CLEARED = auto()
    FELL_SILENT = auto()
    SPEAKS_AGAIN = auto()


class LimitStep(NamedTuple):
    state: LimitState
    change: Change | None = None


def state_of(rule: Subscription) -> LimitState:
    return LimitState.model_validate(rule.last_reported or {})


def first_state(limit: Limit, reading: Observation, now: datetime) -> LimitState:
    if limit.is_passed_by(reading.value):
        return LimitState(heard_at=now)
    return LimitState(over=False, value=reading.value, time=reading.time, heard_at=now)


def advance_limit(
    limit: Limit, before: LimitState, reading: Observation | None, latest: datetime | None, now: datetime
) -> LimitStep:
    """`latest` is the time of JMA's newest map, whether or not this station is in it."""
    if before.time and is_future(before.time, now):
        before = before.model_copy(update={"time": None, "clear_since": None})
    if reading and not is_future(reading.time, now) and (not before.time or reading.time > before.time):
        return _with_reading(limit, before, reading, now)
    extra = _extra_for(limit)
    heard_at = before.heard_at or now
    is_missing = latest and not is_future(latest, now) and before.time and latest - before.time >= _MISSING_FOR + extra
    silent = before.silent or bool(is_missing) or now - heard_at >= _NOTHING_NEW_FOR + extra
    after = before.model_copy(
        update={"heard_at": heard_at, "silent": silent} | ({"clear_since": None} if silent else {})
    )
    return LimitStep(after, Change.FELL_SILENT if silent and not before.silent else None)


def _extra_for(limit: Limit) -> timedelta:
    return _HOURLY if comes_hourly(limit.measure) else timedelta(0)


def _with_reading(limit: Limit, before: LimitState, reading: Observation, now: datetime) -> LimitStep:
    over, clear_since, change = before.over is not False, None, Change.SPEAKS_AGAIN if before.silent else None
    if limit.is_passed_by(reading.value):
        if not before.over:
            over, change = True, Change.ALREADY_OVER if before.over is None else Change.PASSED
    elif over:
        longest_gap = _MISSING_FOR + _extra_for(limit)
        is_unbroken = before.time is not None and reading.time - before.time < longest_gap
        clear_since = before.clear_since if before.clear_since and is_unbroken else reading.time
        if reading.time - clear_since >= CLEAR_AFTER:
            over, clear_since, change = False, None, Change.CLEARED
    after = LimitState(over=over, value=reading.value, time=reading.time, heard_at=now, clear_since=clear_since)
    return LimitStep(after, change)
