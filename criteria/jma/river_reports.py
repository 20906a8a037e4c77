"""Water levels, which only the XML reports (VXKO) give, and the Atom feed that leads to those reports."""

import re
from datetime import datetime
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from criteria.errors import UnreadableDocumentError
from criteria.jma import fields
from criteria.jma.rivers import is_same_town
from criteria.jma.urls import JMA_ORIGIN
from criteria.text import decode

XML_ORIGIN = "https://www.data.jma.go.jp"
RECENT_FEED_PATH = "/developer/xml/feed/extra.xml"
LONG_FEED_PATH = "/developer/xml/feed/extra_l.xml"
FEED_LIMIT = 8 * 2**20  # the long feed is about 3 MB
REPORT_LIMIT = 2**20  # a report is about 15 KB

_REPORT_PATH = r"(?:/[\w-]+)*/[\w-]*VXKO[\w-]*\.xml"
_MARKS = ("氾濫注意水位", "避難判断水位", "氾濫危険水位")


class ReportLink(NamedTuple):
    path: str
    updated: datetime
    summary: str  # the report's headline, which usually names its river


class Gauge(NamedTuple):
    """Levels are in metres on the gauge's own scale. A mark that the gauge does not have is None."""

    code: str
    name: str
    level: float | None  # as observed, never as forecast; None is 欠測
    observed_at: datetime | None
    advisory_level: float | None  # 氾濫注意水位
    evacuation_level: float | None  # 避難判断水位
    danger_level: float | None  # 氾濫危険水位
    towns: tuple[str, ...]

    @property
    def marks(self) -> dict[str, float]:
        """The marks that it has, by JMA's names, lowest first."""
        levels = (self.advisory_level, self.evacuation_level, self.danger_level)
        return {name: level for name, level in zip(_MARKS, levels, strict=True) if level is not None}


class RiverReport(NamedTuple):
    river_code: str
    issued_at: datetime
    office: str
    gauges: tuple[Gauge, ...]
    unread: tuple[str, ...] = ()  # why a gauge or a level was set aside

    def gauges_for(self, area_code: str) -> tuple[Gauge, ...]:
        """The gauges that concern an area; all of them if the report ties none to it."""
        own = tuple(gauge for gauge in self.gauges if any(is_same_town(area_code, town) for town in gauge.towns))
        return own or self.gauges


def read_report_links(content: bytes, origin: str = JMA_ORIGIN) -> tuple[ReportLink, ...]:
    """The feed's river reports, newest first. A link that leaves JMA and `origin` is not given."""
    feed = _parse(content, "the XML feed", FEED_LIMIT)
    if feed.tag != "feed":
        raise UnreadableDocumentError("the XML feed is not an Atom feed")
    links: dict[str, ReportLink] = {}
    for entry in feed.iterfind("entry"):
        paths = (_report_path(link.get("href", ""), origin) for link in entry.iterfind("link"))
        path = next(filter(None, paths), None)
        if path is None or fields.says_drill(entry.findtext("title")):
            continue
        try:
            updated = fields.as_time(entry.findtext("updated"), "updated")
        except ValueError:
            continue
        links[path] = ReportLink(path, updated, fields.optional_text(entry.findtext("content")))
    return tuple(sorted(links.values(), key=lambda link: link.updated, reverse=True))


def _report_path(link: str, origin: str) -> str | None:
    origins = [origin.rstrip("/"), XML_ORIGIN, JMA_ORIGIN, XML_ORIGIN.replace("https", "http"), ""]
    paths = (link.strip().removeprefix(allowed) for allowed in origins)
    return next((path for path in paths if re.fullmatch(_REPORT_PATH, path, re.ASCII)), None)


def read_river_report(content: bytes) -> RiverReport | None:
    """None for a drill, a test or a withdrawal, whose levels are no observations."""
    report = _parse(content, "the river report", REPORT_LIMIT)
    info_type = report.findtext("Head/InfoType")
    titles = (report.findtext("Control/Title"), report.findtext("Head/Title"))
    if info_type == "取消" or fields.says_drill(report.findtext("Control/Status"), info_type, *titles):
        return None
    with fields.refusing("the river report"):
        river_code = fields.as_text(report.findtext("Head/EventID"), "EventID")
        issued_at = fields.as_time(report.findtext("Head/ReportDateTime"), "ReportDateTime")
    unread: list[str] = []
    gauges = _read_gauges(report, issued_at, unread)
    office = fields.optional_text(report.findtext("Control/PublishingOffice"))
    return RiverReport(river_code, issued_at, office, gauges, tuple(unread))


def _parse(content: bytes, what: str, limit: int) -> Element:
    """Parse without entities or a DTD, and drop the namespaces, of which a report has four."""
    if len(content) > limit:
        raise UnreadableDocumentError(f"{what} is larger than the limit of {limit // 2**20} MB")
    try:
        root: Element = fromstring(decode(content).lstrip(), forbid_dtd=True)
    except UnreadableDocumentError as error:
        raise UnreadableDocumentError(f"{what} is not text, or is cut off") from error
    except DefusedXmlException as error:
        raise UnreadableDocumentError(f"{what} has a DTD or entities, which JMA's files do not") from error
    except (ParseError, ValueError) as error:
        raise UnreadableDocumentError(f"{what} is not XML ({error})") from error
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _read_gauges(report: Element, issued_at: datetime, unread: list[str]) -> tuple[Gauge, ...]:
    parts = {_code(part.find("Area")): part for part in report.iter("HydrometricStationPart")}
    names = {code: part.findtext("Area/Name") for code, part in parts.items()}
    observed: dict[str, tuple[Element | None, datetime | None]] = {}
    for series in report.iterfind("Body/MeteorologicalInfos/TimeSeriesInfo"):
        slot, time = _present_slot(series, issued_at)
        for item in series.iterfind("Item[Station]"):
            code = _code(item.find("Station"))
            names[code] = names.get(code) or item.findtext("Station/Name")
            for level in item.iter("WaterLevel"):
                if level.get("type") == "水位" and time and level.get("refID") == slot:
                    observed[code] = (level, time)
    towns: dict[str, list[str]] = {}
    for area in report.iterfind("Body/Warning/Item/Areas/Area[CityCode]"):
        towns.setdefault(_code(area), []).append(fields.optional_text(area.findtext("CityCode")))

    gauges = []
    for code, written_name in names.items():
        name = fields.optional_text(written_name)
        if not (code and name):
            unread.append("a gauge has no code or no name")
            continue
        element, time = observed.get(code, (None, None))
        advisory, evacuation, danger = (_metres(_mark(parts.get(code), mark), name, unread) for mark in _MARKS)
        level_now, own_towns = _metres(element, name, unread), tuple(dict.fromkeys(towns.get(code, ())))
        gauges.append(Gauge(code, name, level_now, time, advisory, evacuation, danger, own_towns))
    return tuple(gauges)


def _code(station: Element | None) -> str:
    return "" if station is None else fields.optional_text(station.findtext("Code"))


def _present_slot(series: Element, issued_at: datetime) -> tuple[str | None, datetime | None]:
    """The slot of the observation: the one called 現況, or where none has a name, the first if it is no forecast."""
    slots = series.findall("TimeDefines/TimeDefine")
    named = [slot for slot in slots if fields.optional_text(slot.findtext("Name"))]
    present = [slot for slot in named if "現況" in slot.findtext("Name", "")] if named else slots
    if not present:
        return None, None
    try:
        time = fields.as_time(present[0].findtext("DateTime"), "DateTime")
    except ValueError:
        return None, None
    return (present[0].get("timeId"), time) if named or time <= issued_at else (None, None)


def _mark(part: Element | None, name: str) -> Element | None:
    levels = () if part is None else part.iterfind("Criteria/WaterLevel")
    return next((level for level in levels if level.get("type", "").endswith(name)), None)


def _metres(level: Element | None, gauge: str, unread: list[str]) -> float | None:
    if level is None or level.get("condition") in ("欠測", "無効") or not (level.text or "").strip():
        return None
    try:
        if level.get("unit", "m") != "m":
            raise ValueError("a level is not in metres")
        return fields.as_number(level.text, "a level")
    except ValueError as error:
        unread.append(f"{gauge}: {error}")
        return None
