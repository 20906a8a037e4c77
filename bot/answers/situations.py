"""An area's warnings from the files that were gathered for one reply."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from bot.context import Context
from criteria.errors import StoreError, UnreachableError
from criteria.jma.feed import Doubt, Feed
from criteria.jma.river_levels import RIVERS
from criteria.jma.situation import Situation, has_stopped, if_stopped, situation_of
from criteria.jma.source import JmaFile
from criteria.jma.sources import NATIONWIDE, UPDATE_TIME, WARNINGS
from criteria.places.model import Area

_MOST_OFFICE_FILES = 2  # for more, the nationwide file is one request


def warning_files(context: Context, areas: Sequence[Area]) -> list[JmaFile[Any]]:
    """Ask again after each fetch: what the nationwide file lacks is read office by office."""
    offices = list(dict.fromkeys(area.office for area in areas))
    shared: list[JmaFile[Any]] = [UPDATE_TIME.file(), RIVERS.file()]
    if len(offices) <= _MOST_OFFICE_FILES:
        return [*map(WARNINGS.file, offices), *shared]
    nationwide = context.copy_of(NATIONWIDE.file())
    is_worth_more = NATIONWIDE.file() in context.copies and not isinstance(nationwide.error, UnreachableError)
    lacking = [office for office in offices if is_worth_more and office not in (nationwide.current or {})]
    return [NATIONWIDE.file(), *map(WARNINGS.file, lacking), *shared]


def situations(context: Context, areas: Sequence[Area]) -> list[Situation]:
    feeds = {office: _feed_of(context, office) for office in {area.office for area in areas}}
    rivers = context.copy_of(RIVERS.file()).current
    return [situation_of(context.catalog, area, feeds[area.office], rivers) for area in areas]


def _feed_of(context: Context, office: str) -> Feed:
    known, now = Feed(), context.catalog.clock()
    with suppress(StoreError):  # warnings matter more than the record of them
        known = context.catalog.feed(office)
    nationwide = context.copy_of(NATIONWIDE.file()).current or {}
    if not (file := nationwide.get(office) or context.copy_of(WARNINGS.file(office)).current):
        return known.updated(known, now).doubted(Doubt.UNAVAILABLE)
    feed = known.updated(file, now)
    time = context.copy_of(UPDATE_TIME.file())
    updated_at = time.current or if_stopped(time.value, time.fetched_at)
    return feed.doubted(Doubt.STOPPED) if has_stopped(updated_at, feed, now) else feed
