"""An outlook as chart panels: one for each hazard and measure."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.answers import phrases
from bot.answers.weather import names
from bot.answers.weather.forecasts import forecast_as, graded_hazards
from bot.answers.weather.readings import station_text
from bot.context import Context
from bot.reply import Panel
from bot.time_plot import Line, Rule, Stretch, TimePlot
from criteria.hazards import Hazard, Tier
from criteria.places.model import Area
from criteria.weather.assembly import Assembly
from criteria.weather.measures import MEAN_WIND, Measure, joined, rainfall, snowfall
from criteria.weather.observations import Observation
from criteria.weather.outlook import AreaOutlook, Grade, Track
from criteria.weather.pairing import Mark, is_all_sea, paired_parts, station_marks

# Forecast measures that a station also reads, so that one can lead up to the other.
_WITH_HISTORY = (MEAN_WIND, rainfall(1), snowfall(6), snowfall(12))


class Subject(NamedTuple):
    """What one panel shows."""

    area: Area
    hazard: Hazard
    measure: Measure | None
    tracks: list[Track]


def subjects_of(area: Area, outlook: AreaOutlook, hazards: Sequence[Hazard]) -> list[Subject]:
    """With no hazard named, those at advisory grade or above; on a quiet day, the wind."""
    subjects = []
    for hazard in hazards or graded_hazards(outlook) or [Hazard.WIND]:
        by_measure: dict[Measure | None, list[Track]] = {}
        for track in outlook.tracks:
            if track.hazard is forecast_as(hazard) and (track.peak or track.top_grade):
                by_measure.setdefault(track.measure, []).append(track)
        # A day's total without a grade would be a panel with one flat line.
        graded = {measure: tracks for measure, tracks in by_measure.items() if any(t.top_grade for t in tracks)}
        subjects += [Subject(area, hazard, measure, tracks) for measure, tracks in (graded or by_measure).items()]
    return subjects


def panel_of(context: Context, assembly: Assembly, subject: Subject, *, with_place: bool) -> Panel:
    area, hazard, measure, tracks = subject
    title = names.subject_name(context, hazard)
    title += phrases.bracketed(context, names.measure_name(context, measure)) if measure else ""
    lines = [_line(context, track) for track in tracks]
    plot = TimePlot(assembly.now, lines, _rules(context, subject))
    # A land station's dots have no place in a panel of the sea alone.
    if measure and measure in _WITH_HISTORY and not is_all_sea([track.zone for track in tracks]):
        for latest in assembly.observed(area, [measure]).observations:
            if not latest.is_old(assembly.now):
                readings = list(assembly.history(latest).items())
                plot = plot._replace(observed_label=_observed_label(context, subject, latest), observed=readings)
    return Panel(f"{context.short(area)} {title}" if with_place else title, measure.unit if measure else "", [], plot)


def _observed_label(context: Context, subject: Subject, latest: Observation) -> str:
    """With the table's own figures for that station, to which the rules drawn do not apply."""
    label = context.say("観測", "observed") + phrases.bracketed(context, station_text(context, latest))
    table = context.catalog.edition(subject.area.code)
    guide = names.station_guide(context, latest, station_marks(table, latest, subject.hazard))
    return f"{label}\n{guide}".strip()


def _line(context: Context, track: Track) -> Line:
    stretches = [
        Stretch(period.start, period.end, step.value, step.grade.tier if step.grade else None, step.grade is Grade.NONE)
        for period, step in zip(track.periods, track.steps, strict=True)
    ]
    return Line(names.zone_name(context, track.zone), stretches)


def _rules(context: Context, subject: Subject) -> list[Rule]:
    """One rule for each value of a tier. It names its zones unless it is for all."""
    table = context.catalog.edition(subject.area.code)
    sharing: dict[tuple[Tier, float], list[tuple[Track, Mark]]] = {}
    for track in subject.tracks:
        for part, marks in paired_parts(table, track, subject.hazard):
            for mark in marks:
                sharing.setdefault((mark.kind.tier, mark.value), []).append((part, mark))
    rules = []
    for (tier, value), pairs in sharing.items():
        zones = dict.fromkeys(names.zone_name(context, part.zone) for part, _ in pairs)
        kinds = list(dict.fromkeys(mark.kind for _, mark in pairs))
        # The panel's title has the hazard, so a label that would be long does without it.
        if len(zones) < len(subject.tracks):
            name = f"{context.listed(list(zones))} {context.name(tier)}".strip()
        else:
            name = context.name(kinds[0] if len(kinds) == 1 else tier)
        periods = joined(sorted(period for part, _ in pairs for period in part.periods))
        rules.append(Rule(f"{name} {value:g}", tier, value, periods))
    return rules
