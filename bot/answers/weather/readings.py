"""Observations in words, each with its station and time, and beside it the thresholds that compare."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

from bot.answers import phrases
from bot.answers.evidence import Evidence
from bot.answers.weather import names
from bot.answers.weather.times import clock_time, is_ahead_of_clock
from bot.answers.weather.troubles import add_troubles
from bot.context import Context
from bot.reply import Reply, Row
from criteria.hazards import Hazard, WarningKind
from criteria.jma.source import JmaFile
from criteria.places.model import Area
from criteria.weather.assembly import Assembly, Observed
from criteria.weather.export import observation_as_data
from criteria.weather.measures import Measure
from criteria.weather.observations import Lack, Ladders, Observation, measures_for
from criteria.weather.pairing import COMPARABLE, Mark, is_all_sea, station_marks
from criteria.weather.stations import GREATEST_KM, Station


def assembly_for(context: Context) -> Assembly:
    return Assembly(context.catalog, context.copies)


def add_observations(context: Context, area: Area, observed: Observed, reply: Reply) -> None:
    """Give the readings to scripts, and say where their distances are not from the area's own point."""
    if not observed.observations:
        return
    listed = reply.data.setdefault("observations", [])
    listed += [data for each in observed.observations if (data := observation_as_data(area, each)) not in listed]
    borrowed = context.say(
        "市の一部で、気象庁がその位置を示していない区域は、市全体の代表点から観測所を選んでいます。",
        "Where JMA gives no point for a part of a city, stations are chosen from the whole city's.",
    )
    if observed.borrowed_point and borrowed not in reply.notes:
        reply.notes.append(borrowed)


def station_name(context: Context, station: Station) -> str:
    return context.say(station.name, " ".join(dict.fromkeys((station.english_name, station.name))))


def station_text(context: Context, observation: Observation) -> str:
    """辻堂・4 km, and for a station on a mountain its height."""
    station, km = observation.station, observation.km
    parts = [station_name(context, station)]
    if km is None:
        parts.append(context.say("距離不明", "distance unknown"))
    else:
        parts.append(f"{km:.0f} km" if km >= 1 else context.say("1 km未満", "under 1 km"))
    if station.is_high:
        parts.append(context.say(f"標高{station.metres:g} m", f"{station.metres:g} m above the sea"))
    return context.listed(parts)


def reading_text(context: Context, observation: Observation, now: datetime) -> str:
    value = names.amount_of(observation.measure, observation.value, observed=True)
    time = clock_time(context, observation.time, now.date())
    text = context.say(
        f"{value}（{station_text(context, observation)}、{time}観測）",
        f"{value} ({station_text(context, observation)}, observed {time} JST)",
    )
    if observation.is_old(now):
        return text + context.say("⚠ 1時間以上前の古い値", " ⚠ old: over an hour ago")
    if is_ahead_of_clock(observation.time, now):
        return text + context.say("⚠ 観測時刻が未来の日時です", " ⚠ dated in the future")
    return text


def lack_text(context: Context, lack: Lack) -> str:
    if lack is Lack.NO_STATION:
        return context.say(
            f"近く（{GREATEST_KM} km以内）に観測所がありません",
            f"no station near (within {GREATEST_KM} km) measures it",
        )
    if lack is Lack.NOT_SOUND:
        return context.say("近くの観測所は休止中か欠測です", "the stations near have no sound reading")
    return context.say("観測値を取得できません", "unknown: the observations are not at hand")


def reading_rows(
    evidence: Evidence,
    area: Area,
    measure: Measure,
    reading: Observation | Lack,
    hazards: Sequence[Hazard],
    label: str = "",
) -> list[Row]:
    """One measure's row, then any footnote about its station."""
    context = evidence.context
    label += names.measure_name(context, measure)
    if isinstance(reading, Lack):
        return [Row(label, lack_text(context, reading))]
    text = reading_text(context, reading, context.catalog.clock())
    compared = [hazard for hazard in hazards or COMPARABLE if COMPARABLE.get(hazard) == measure.quantity]
    table = evidence.edition(area) if compared else None
    if table is None:
        return [Row(label, text)]
    compared = compared if hazards else compared[:1]
    marks = [mark for hazard in compared for mark in station_marks(table, reading, hazard)]
    beside = names.station_thresholds_text(context, reading, marks)
    row = Row(label, names.side_by_side(context, text, beside))
    notices = [notice for hazard in compared for notice in names.credit_marks(evidence, area, table, hazard, marks)]
    return [row, *_footnotes(context, marks), *notices]


def _footnotes(context: Context, marks: Iterable[Mark]) -> list[Row]:
    notes = {mark.station_note: mark.kind for mark in marks if mark.station_note}
    return [
        Row("", f"※{context.name(kind)}{context.say('：', ': ')}{phrases.wording(context, note)}")
        for note, kind in notes.items()
    ]


def files_beside_warnings(context: Context, warnings: Iterable[tuple[Area, WarningKind]]) -> list[JmaFile[Any]]:
    """What `rows_beside_warning` reads. Ask again after each fetch."""
    assembly = assembly_for(context)
    for area, kind in warnings:
        assembly.observed(area, _comparable_measures(kind, context.catalog.edition(area.code)))
    return assembly.files


def rows_beside_warning(
    context: Context, area: Area, kind: WarningKind, zones: Sequence[str], reply: Reply
) -> list[Row]:
    """The readings that compare with a warning's thresholds in the zones that it is for (none: all of them).

    They go into the reply's `observations` too, and a file that failed into its notes.
    """
    table, assembly = context.catalog.edition(area.code), assembly_for(context)
    if is_all_sea(zones):
        return []
    observed = assembly.observed(area, _comparable_measures(kind, table))
    rows, compared = [], {}
    for observation in observed.observations:
        marks = station_marks(table, observation, kind.hazard)
        if any(mark.holds_in(zones) for mark in marks):
            text = (
                f"{names.measure_name(context, observation.measure)} {reading_text(context, observation, assembly.now)}"
            )
            guide = names.station_guide(context, observation, marks)
            rows.append(Row(context.say("観測", "observed"), names.side_by_side(context, text, guide)))
            compared[observation.measure] = observation
    add_observations(context, area, observed._replace(readings=dict(compared)), reply)
    add_troubles(context, assembly, reply)
    return rows


def _comparable_measures(kind: WarningKind, table: Ladders | None) -> list[Measure]:
    return measures_for([kind.hazard], table) if table and kind.hazard in COMPARABLE else []
