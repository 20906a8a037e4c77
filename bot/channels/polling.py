"""One round of requests for the warnings and rivers, at a cost that does not grow with what is watched.

A round asks for the river file and for one of two things: JMA's small update time, or the warnings themselves.
When the time moves, the warnings are read at once and for the next rounds, because each file is cached on its own
and may lag behind. So six rounds cost at most 13 requests.
"""

import asyncio
from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

from pydantic import AwareDatetime

from criteria.jma.feed import Feed
from criteria.jma.situation import if_stopped
from criteria.jma.sources import NATIONWIDE, UPDATE_TIME, WARNINGS
from criteria.store.fetcher import Fetcher
from criteria.tables.model import Frozen

_ROUNDS = 6  # JMA's cache holds a file for a minute, which is this many rounds at the default pace
_MOST_OFFICE_FILES = 8  # a round

Files = dict[str, Feed | None]  # by office; None where it could not be had


class Pace(Frozen):
    """What one round leaves for the next, which another process may run."""

    format: int = 1
    offices: tuple[str, ...] = ()  # those that were polled
    failed: bool = False  # one of them was not had
    updated_at: AwareDatetime | None = None
    rounds_unasked: int = _ROUNDS  # since the update time was asked for
    rounds_unread: int = _ROUNDS  # since the warnings were read
    rounds_to_follow: int = 0
    turn: int = 0  # which offices' own files are next


class Polled(NamedTuple):
    pace: Pace
    files: Files  # empty if there was no reason to read them


async def poll_warnings(fetcher: Fetcher, pace: Pace, offices: Collection[str], now: datetime) -> Polled:
    is_behind = pace.failed or not set(offices) <= set(pace.offices)
    must_read = is_behind or pace.rounds_to_follow > 0 or pace.rounds_unread >= _ROUNDS - 1
    must_ask = not must_read or pace.rounds_unasked >= _ROUNDS
    updated_at = await _update_time(fetcher, pace.updated_at, now) if must_ask else pace.updated_at
    # Without the time, every round reads the warnings. The first round has nothing to compare it with.
    has_moved = must_ask and (not updated_at or (updated_at != pace.updated_at and bool(pace.offices)))
    files = await _read(fetcher, offices, pace.turn) if must_read or has_moved else {}
    following = Pace(
        offices=tuple(sorted(offices)),
        failed=bool(files) and not all(map(files.get, offices)),
        turn=pace.turn + 1 if files and len(files) < len(offices) else pace.turn,
        updated_at=updated_at,
        rounds_unasked=0 if must_ask else pace.rounds_unasked + 1,
        rounds_unread=0 if files else pace.rounds_unread + 1,
        rounds_to_follow=_ROUNDS if has_moved else max(pace.rounds_to_follow - 1, 0),
    )
    return Polled(following, files)


async def _update_time(fetcher: Fetcher, last: datetime | None, now: datetime) -> datetime | None:
    return (await fetcher.poll(UPDATE_TIME.file())).current or if_stopped(last, now)


async def _read(fetcher: Fetcher, offices: Collection[str], turn: int) -> Files:
    files: Files = {}
    if len(offices) > 1:
        nationwide = await fetcher.poll(NATIONWIDE.file())
        files |= {office: feed for office, feed in (nationwide.current or {}).items() if office in offices}
    # Hearing of a warning matters more than the budget, so what map.json lacks is read office by office, in turns.
    lacking = sorted(set(offices) - files.keys())
    start = turn * _MOST_OFFICE_FILES % max(len(lacking), 1)
    due = (lacking[start:] + lacking[:start])[:_MOST_OFFICE_FILES]
    copies = await asyncio.gather(*(fetcher.poll(WARNINGS.file(office)) for office in due))
    files |= {office: copy.current for office, copy in zip(due, copies, strict=True)}
    return files if any(files.values()) else dict.fromkeys(offices)
