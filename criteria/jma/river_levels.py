"""Find a river warning's water levels: a recent Atom feed, then the long one, leads to its XML report."""

from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import Any, NamedTuple

from criteria.errors import UnreachableError
from criteria.jma import river_reports
from criteria.jma.river_reports import Gauge, ReportLink, RiverReport
from criteria.jma.rivers import RIVER_STATE_PATH, read_rivers
from criteria.jma.situation import Active
from criteria.jma.source import Copy, JmaFile, Source

_MOST_TRIED = 3  # reports from one feed, for one river


def _links(name: str, path: str, fresh_for: timedelta | None) -> Source[tuple[ReportLink, ...]]:
    return Source(
        name,
        path,
        river_reports.read_report_links,
        fresh_for,
        origin=river_reports.XML_ORIGIN,
        most_bytes=river_reports.FEED_LIMIT,
        has_links=True,
    )


RIVERS = Source("river warnings", RIVER_STATE_PATH, read_rivers, fresh_for=None)
RECENT_REPORTS = _links("recent XML feed", river_reports.RECENT_FEED_PATH, None)
OLDER_REPORTS = _links("long XML feed", river_reports.LONG_FEED_PATH, timedelta(minutes=10))
RIVER_REPORT = Source(
    "river report",
    "{}",
    river_reports.read_river_report,
    fresh_for=timedelta(days=1),  # an address never changes its content
    origin=river_reports.XML_ORIGIN,
    most_bytes=river_reports.REPORT_LIMIT,
)

Fetched = Mapping[JmaFile[Any], Copy[Any]]


class Levels(NamedTuple):
    gauges: tuple[Gauge, ...] = ()
    next_file: JmaFile[Any] | None = None  # to fetch before asking again


def levels_of(warning: Active, area_code: str, fetched: Fetched) -> Levels:
    """Only the report of this very warning, or a later one, is used: an earlier one's levels would mislead."""
    if not (warning.river and warning.stamp):
        return Levels()
    for file in _files_to_try(warning, fetched):
        if file not in fetched:
            return Levels(next_file=file)
        if isinstance(fetched[file].error, UnreachableError):  # the warning does not wait for one more
            break
        report = fetched[file].value
        is_own = isinstance(report, RiverReport) and report.river_code == warning.river.code
        if is_own and report and report.issued_at >= warning.stamp.at:
            return Levels(report.gauges_for(area_code))
    return Levels()


def _files_to_try(warning: Active, fetched: Fetched) -> Iterator[JmaFile[Any]]:
    assert warning.river and warning.stamp
    name, earliest = warning.river.name.split()[-1], warning.stamp.at - timedelta(minutes=10)
    for feed in (RECENT_REPORTS.file(), OLDER_REPORTS.file()):
        yield feed
        links = [link for link in fetched[feed].value or () if link.updated >= earliest]
        # A link does not give its river's code, but its summary usually has the name.
        for link in sorted(links, key=lambda link: name not in link.summary)[:_MOST_TRIED]:
            yield RIVER_REPORT.file(link.path)
        if fetched[feed].error:
            return
