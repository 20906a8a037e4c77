"""The thresholds that a value may be set beside: those of its own quantity, window, zone and season, and no others."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from criteria.hazards import Hazard, WarningKind
from criteria.tables.model import Comparison, Quantity, Rule, Threshold
from criteria.tables.zones import ZoneKind, zone_kind, zones_listed
from criteria.weather.measures import Measure
from criteria.weather.observations import Ladders, Observation
from criteria.weather.outlook import WITH_SNOW, Track

# The hazards whose thresholds a station measures. A momentary temperature or humidity is no daily minimum.
COMPARABLE = {Hazard.WIND: Quantity.MEAN_WIND, Hazard.SNOWSTORM: Quantity.MEAN_WIND, Hazard.SNOW: Quantity.SNOWFALL}
_ON_LAND = (ZoneKind.LAND, ZoneKind.LOWLAND, ZoneKind.MOUNTAIN)
_AFTER_A_STATIONS_NAME = r"(?:特別地域|地域|地方|管区)?(?:気象観測所|観測所|気象台|測候所)|\(?アメダス|の観測値"


class Mark(NamedTuple):
    """One warning's threshold, beside a value."""

    kind: WarningKind
    rule: Rule
    threshold: Threshold
    station_note: str = ""  # the table's footnote about the station that gave the value
    station_value: float | None = None  # that footnote's figure, where it has just one

    @property
    def value(self) -> float:
        """The figure that holds for the value beside it."""
        return self.threshold.value if self.station_value is None else self.station_value

    @property
    def together_with(self) -> tuple[Threshold, ...]:
        """What must be met as well."""
        return tuple(other for other in self.rule.all_of if other is not self.threshold)

    def holds_in(self, zones: Sequence[str]) -> bool:
        """Whether it is a threshold for any of these zones. None means the whole area."""
        return not zones or any(_covers(self.rule.zone, zone, self.threshold) for zone in zones)


class Paired(NamedTuple):
    track: Track
    marks: list[Mark]


def paired_parts(table: Ladders | None, track: Track, hazard: Hazard | None = None) -> list[Paired]:
    """A track with its thresholds, cut where they change: at a season's end, or where the wind comes with snow."""
    if table is None or track.measure is None:
        return [Paired(track, [])]
    cases = [
        (Hazard.SNOWSTORM if step.remark == WITH_SNOW else hazard or track.hazard, period.start.date())
        for period, step in zip(track.periods, track.steps, strict=True)
    ]
    marks = {case: forecast_marks(table, case[0], track.measure, track.zone, case[1]) for case in dict.fromkeys(cases)}
    distinct: list[list[Mark]] = []
    for found in marks.values():
        if found not in distinct:
            distinct.append(found)
    if len(distinct) == 1:
        return [Paired(track, distinct[0])]
    return [Paired(track.only(marks[case] == found for case in cases), found) for found in distinct]


def forecast_marks(table: Ladders, hazard: Hazard, measure: Measure, zone: str | None, day: date) -> list[Mark]:
    """For a value that JMA forecasts for a zone on a day. Mildest first."""
    return [mark for mark in marks_of(table, hazard, measure, day) if _covers(mark.rule.zone, zone, mark.threshold)]


def station_marks(table: Ladders | None, observation: Observation, hazard: Hazard | None = None) -> list[Mark]:
    """For a station's reading: each land zone's thresholds, since no list says which of them a station is in."""
    hazards = [each for each, quantity in COMPARABLE.items() if quantity == observation.measure.quantity]
    if table is None or not hazards or hazard not in (None, *hazards):
        return []
    marks = marks_of(table, hazard or hazards[0], observation.measure, observation.time.date())
    return [_with_footnote(mark, observation.station.name) for mark in marks if _is_on_land(mark)]


def is_all_sea(zones: Sequence[str | None]) -> bool:
    """Whether there are zones, and no station can stand in any of them."""
    return {zone_kind(zone, Quantity.MEAN_WIND) for zone in zones} == {ZoneKind.SEA}


def marks_of(table: Ladders, hazard: Hazard, measure: Measure, day: date) -> Iterator[Mark]:
    """In every zone. A rule whose wording says more than its numbers is left out."""
    for criterion in table.ladder(hazard):
        for rule in criterion.rules:
            if rule.complete and not rule.any_of and rule.applies_on(day):
                yield from (Mark(criterion.kind, rule, item) for item in rule.all_of if _is_of(item, measure))


def _is_of(threshold: Threshold, measure: Measure) -> bool:
    is_a_bound = threshold.comparison in (Comparison.AT_LEAST, Comparison.AT_MOST)
    return is_a_bound and (threshold.quantity, threshold.unit, threshold.window_hours) == measure


def _covers(rule_zone: str | None, zone: str | None, threshold: Threshold) -> bool:
    """Zones agree by name. A row without zones holds for all the land, or if it is about waves, all the sea."""
    if zone is None:
        return rule_zone is None
    if rule_zone is not None:
        return zone in (rule_zone, *zones_listed(rule_zone))
    return threshold.quantity is Quantity.WAVE_HEIGHT or zone_kind(zone, threshold.quantity) in _ON_LAND


def _is_on_land(mark: Mark) -> bool:
    """A wind zone of no known kind may be water (琵琶湖); snow lies only on land."""
    quantity = mark.threshold.quantity
    return quantity is Quantity.SNOWFALL or zone_kind(mark.rule.zone, quantity) in _ON_LAND


def _with_footnote(mark: Mark, station: str) -> Mark:
    for note in mark.rule.notes:
        # 島原 must not match within 南島原.
        if re.search(rf"(?<![一-龥ァ-ヶ]){re.escape(station)}(?:{_AFTER_A_STATIONS_NAME})", note):
            figures = re.findall(rf"([0-9]+(?:\.[0-9]+)?) ?{re.escape(mark.threshold.unit)}", note)
            return mark._replace(station_note=note, station_value=float(figures[0]) if len(figures) == 1 else None)
    return mark
