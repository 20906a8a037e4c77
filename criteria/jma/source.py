"""A file that JMA publishes: where it is, how it is read, and how long a copy stays fresh.

That is all that a source says. `Fetcher.get` does the fetching, pacing, caching and doubting for every one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Generic, TypeVar

from criteria.catalog import Catalog
from criteria.errors import CriteriaError
from criteria.jma.urls import JMA_ORIGIN

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Source(Generic[T]):
    name: str
    path: str  # {} stands for a key, such as an office's code
    read: Callable[[bytes], T]  # raises UnreadableDocumentError
    fresh_for: timedelta | None  # None: for one poll of the warnings
    origin: str = JMA_ORIGIN  # a configured mirror stands in for every origin
    most_bytes: int = 20 * 2**20
    most_kept: int = 64  # copies in memory, one for each key
    keep: Callable[[Catalog, str, T], None] | None = None  # records a copy for later runs
    has_links: bool = False  # in a mirror's copy they may name the mirror, and are read as JMA's
    imported: bool = False  # it goes through the importer into the data file, and is read from there

    def file(self, key: str = "") -> "JmaFile[T]":
        return JmaFile(self, key)


@dataclass(frozen=True)
class JmaFile(Generic[T]):
    source: Source[T]
    key: str = ""

    @property
    def path(self) -> str:
        return self.source.path.format(self.key)


@dataclass(frozen=True)
class Copy(Generic[T]):
    """What is known of a file. With no field set, it was not asked for: the bot is offline."""

    value: T | None = None  # the last sound content, which is out of date if there is an `error`
    fetched_at: datetime | None = None
    error: CriteriaError | None = None  # why the latest try failed
    in_doubt_since: datetime | None = None  # when tries began to fail

    @property
    def current(self) -> T | None:
        """The content, only if the latest try brought it."""
        return None if self.error else self.value
