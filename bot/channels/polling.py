"""One round of requests for the warnings and rivers, at a cost that does not grow with what is watched.

A round asks for the river file and for one of two things: JMA's small update time, or the warnings themselves.
When the time moves, the warnings are read at once and for the next rounds, because each file is cached on its own
and may lag behind. So six rounds cost at most 13 requests.
"""

from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

from pydantic import AwareDatetime

from criteria.errors import NotPublishedError, UnreadableDocumentError
from criteria.jma.feed import Feed
from criteria.jma.sources import NATIONWIDE, UPDATE_TIME, WARNINGS
from criteria.store.fetcher import Fetcher
from criteria.tables.model import Frozen

_ROUNDS = 6  # JMA's cache holds a file for a minute, which is this many rounds at the default pace

Files = dict[str, Feed | None]  # by office; None where it could not be had


class Pace(Frozen):
    """What one round leaves for the next, which another process may run."""

    format: int = 1
    offices: tuple[str, ...] = ()  # those that were polled
    failed: bool = False  # one of them could not be had
    updated_at: AwareDatetime | None = None
    rounds_unasked: int = _ROUNDS  # since the update time was asked for
    rounds_unread: int = _ROUNDS  # since the warnings were read
    rounds_to_follow: int = 0


class Polled(NamedTuple):
    pace: Pace
    files: Files  # empty if there was no reason to read them


async def poll_warnings(fetcher: Fetcher, pace: Pace, offices: Collection[str]) -> Polled:
    is_behind = pace.failed or not set(offices) <= set(pace.offices)
    must_read = is_behind or pace.rounds_to_follow > 0 or pace.rounds_unread >= _ROUNDS - 1
    must_ask = not must_read or pace.rounds_unasked >= _ROUNDS
    updated_at = await _update_time(fetcher) if must_ask else pace.updated_at
    # Without the time, every round reads the warnings. The first round has nothing to compare it with.
    has_moved = must_ask and (not updated_at or (updated_at != pace.updated_at and bool(pace.offices)))
    files = await _read(fetcher, offices) if must_read or has_moved else {}
    following = Pace(
        offices=tuple(sorted(offices)),
        failed=not all(files.values()),
        updated_at=updated_at,
        rounds_unasked=0 if must_ask else pace.rounds_unasked + 1,
        rounds_unread=0 if files else pace.rounds_unread + 1,
        rounds_to_follow=_ROUNDS if has_moved else max(pace.rounds_to_follow - 1, 0),
    )
    return Polled(following, files)


async def _update_time(fetcher: Fetcher) -> datetime | None:
    return (await fetcher.poll(UPDATE_TIME.file())).current


async def _read(fetcher: Fetcher, offices: Collection[str]) -> Files:
    files: Files = dict.fromkeys(offices)
    if len(offices) > 1:
        nationwide = await fetcher.poll(NATIONWIDE.file())
        files |= {office: feed for office, feed in (nationwide.current or {}).items() if office in files}
    # Hearing of a warning matters more than the number of requests, so what map.json lacks is read office by office.
    for office in (office for office in sorted(offices) if not files[office]):
        copy = await fetcher.poll(WARNINGS.file(office))
        files[office] = copy.current
        if copy.error and not isinstance(copy.error, NotPublishedError | UnreadableDocumentError):
            break  # JMA itself is in trouble
    return files
