"""Where a file came from, and what became of it."""

from datetime import date
from enum import StrEnum
from typing import NamedTuple

from criteria.faults import Fault


class Verdict(StrEnum):
    ADDED = "added"
    CHANGED = "changed"
    UNCHANGED = "unchanged"
    SKIPPED = "skipped"
    REFUSED = "refused"


class Result(NamedTuple):
    verdict: Verdict
    name: str
    detail: str
    subject: str = ""  # what was stored: "table:1420700", "annex:1-1", "areas"
    doubts: int = 0  # how many of a table's rows this file left in doubt
    fault: Fault | None = None  # why its content was refused


class Origin(NamedTuple):
    """What is known of a file besides its content."""

    name: str
    source: str | None = None  # the path on JMA's site
    area: str | None = None  # the code that it was fetched for
    hint: str = ""  # its link's text
    checked: date | None = None  # for a kept file that is only read again, when it was last known to be JMA's
