"""What has been heard from JMA, shared by every process."""

from collections.abc import Iterable, Mapping
from datetime import datetime

from pydantic import AwareDatetime
from sqlalchemy import Connection

from bot.channels.database import locked_state, save_state
from bot.channels.polling import Pace, Polled
from bot.channels.reported import OpenDoubt
from criteria.hazards import Hazard
from criteria.jma.feed import Doubt, Feed, is_future
from criteria.jma.rivers import Rivers, UnreadRiver
from criteria.jma.situation import has_stopped
from criteria.places.offices import office_of
from criteria.tables.model import Frozen

_KEY = "heard"


class Heard(Frozen):
    format: int = 1
    pace: Pace = Pace()
    at: float | None = None  # the last round that did not fail outright
    warnings_at: float | None = None  # the last in which every watched office was up to date
    rivers_at: float | None = None
    rivers: dict[str, AwareDatetime] = {}  # noqa: RUF012 - each river's newest report
    offices_in_doubt: dict[str, Doubt] = {}  # noqa: RUF012 - those that channels have been told of
    rivers_in_doubt: bool = False


def heard(connection: Connection) -> Heard:
    return Heard.model_validate(locked_state(connection, _KEY) or {})


def forget(connection: Connection) -> None:
    """Nothing is watched, so nothing is missed or overdue."""
    if locked_state(connection, _KEY):
        save_state(connection, _KEY, None)


def update_feeds(connection: Connection, polled: Polled, now: datetime) -> dict[str, Feed]:
    """Each watched office's state after this round."""
    feeds = {}
    for office in polled.pace.offices:
        feed = known = Feed.model_validate((locked_state(connection, f"feed:{office}") or {}).get("feed", {}))
        if office in polled.files:
            file = polled.files[office]
            feed = known.updated(file, now) if file else known.doubted(Doubt.UNAVAILABLE)
        if feed != known:
            save_state(connection, f"feed:{office}", {"feed": feed.model_dump(mode="json")})
        is_fetched = Doubt.UNAVAILABLE not in feed.doubts.values()
        feeds[office] = (
            feed.doubted(Doubt.STOPPED) if is_fetched and has_stopped(polled.pace.updated_at, feed, now) else feed
        )
    return feeds


def without_older(rivers: Rivers, before: Heard, now: datetime) -> Rivers:
    """A cache may serve an earlier copy after a later one. What it says of a river is then set aside."""
    newest = {code: at for code, at in before.rivers.items() if not is_future(at, now)}
    older = [state for state in rivers.states if state.issued_at < newest.get(state.code, state.issued_at)]
    return rivers._replace(
        states=tuple(state for state in rivers.states if state not in older),
        unread=(*rivers.unread, *(UnreadRiver("an older copy", s.code, s.name, s.where) for s in older)),
    )


def save_heard(
    connection: Connection,
    before: Heard,
    polled: Polled,
    rivers: Rivers | None,
    doubts: Iterable[tuple[str, Mapping[Hazard, OpenDoubt]]],
    now: datetime,
) -> None:
    """`doubts` are each watch's, with its area."""
    said = [(code, hazard, doubt.cause) for code, own in doubts for hazard, doubt in own.items() if doubt.said]
    newest = {state.code: state.issued_at for state in (rivers.states if rivers else ())}
    after = Heard(
        pace=polled.pace,
        at=now.timestamp() if any(polled.files.values()) or not polled.pace.failed else before.at,
        # Before the first success, the age counts from the first try.
        warnings_at=now.timestamp() if not polled.pace.failed else before.warnings_at or now.timestamp(),
        rivers_at=now.timestamp() if rivers else before.rivers_at or now.timestamp(),
        rivers=before.rivers | {code: at for code, at in newest.items() if not is_future(at, now)},
        offices_in_doubt={office_of(code): cause for code, hazard, cause in said if hazard is not Hazard.FLOOD},
        rivers_in_doubt=any(hazard is Hazard.FLOOD for _, hazard, _ in said),
    )
    save_state(connection, _KEY, after.model_dump(mode="json"))
