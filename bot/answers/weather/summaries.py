"""An area's outlook or observations on one line, for a post about many places."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.answers.weather import names
from bot.answers.weather.chances import chances_text, prospects_for
from bot.answers.weather.forecasts import forecast_as, forecast_text, graded_hazards, rest_row
from bot.answers.weather.readings import lack_text, reading_text
from bot.context import Context
from criteria.hazards import Hazard
from criteria.places.model import Area
from criteria.weather.assembly import Assembly
from criteria.weather.observations import Lack, Observation, measures_for
from criteria.weather.outlook import Track
from criteria.weather.pairing import station_marks


class Summary(NamedTuple):
    text: str
    severity: float = 0  # only for putting places in order; it is never shown
    in_doubt: bool = False  # something is away, old or unreadable, so a severity of 0 does not mean quiet


def outlook_summary(context: Context, assembly: Assembly, area: Area, hazards: Sequence[Hazard] = ()) -> Summary:
    """The severity is JMA's highest grade as a tier, or 1 if it gives only a chance of warning grade."""
    outlook, notice, today = assembly.outlook(area), assembly.early_notice(area), assembly.now.date()
    rated = [prospect for prospect in prospects_for(notice, hazards) if prospect.chance] if notice else []
    asked = set(map(forecast_as, hazards)) or set(Hazard)
    tracks = tuple(track for track in outlook.tracks if track.hazard in asked) if outlook else ()
    parts: list[str] = []
    severity, in_doubt = int(bool(rated)), not (notice and notice.whole) or notice.is_overdue(assembly.now)
    if outlook and tracks:
        outlook = outlook._replace(tracks=tracks)
        worst = [track for hazard in graded_hazards(outlook) for track in _graded(tracks, hazard)]
        parts += [f"{names.track_name(context, track)} {forecast_text(context, track, today)}" for track in worst]
        parts = parts or [
            names.side_by_side(context, *row[:2]) for row in rest_row(context, outlook, [], today, is_whole=not hazards)
        ]
        severity = max([severity, *map(_tier_of, worst)])
        if outlook.unread or outlook.is_overdue(assembly.now):
            parts.append(context.say("⚠ 見通しが古いか、一部を読み取れません", "⚠ old, or partly unreadable"))
            in_doubt = True
    else:
        parts.append(context.say("⚠ 見通しは分かりません", "⚠ the outlook is unknown"))
        in_doubt = True
    if rated:
        label = context.say("警報級の可能性 ", "JMA's chance of warning grade: ")
        parts.append(label + chances_text(context, rated, today, named=True))
    elif notice is None:
        parts.append(context.say("⚠ 警報級の可能性は分かりません", "⚠ the early notice is unknown"))
    return Summary(" ／ ".join(parts), severity, in_doubt)


def _tier_of(track: Track) -> int:
    return (track.top_grade.tier or 0) if track.top_grade else 0


def _graded(tracks: Sequence[Track], hazard: Hazard) -> list[Track]:
    """Each zone's worst, so that the sea does not hide the land."""
    own = sorted(
        (track for track in tracks if track.hazard is hazard),
        key=lambda track: (-_tier_of(track), -track.peak.value if track.peak else 0),
    )
    by_zone: dict[str | None, Track] = {}
    for track in own:
        by_zone.setdefault(track.zone, track)
    return [track for track in by_zone.values() if _tier_of(track) or track is own[0]]


def observed_summary(context: Context, assembly: Assembly, area: Area, hazards: Sequence[Hazard] = ()) -> Summary:
    """With no hazard named: the wind, and snow or rain if any has fallen.

    The severity is the largest ratio of a reading to its mildest threshold, so 1 or more has reached one.
    """
    table = context.catalog.edition(area.code)
    readings = assembly.observed(area, measures_for(hazards or (Hazard.WIND, Hazard.SNOW, Hazard.RAIN), table)).readings
    parts, ratios, in_doubt = [], [0.0], not readings
    for position, (measure, reading) in enumerate(readings.items()):
        is_news = reading is Lack.NO_FILE or (isinstance(reading, Observation) and reading.value > 0)
        if position and not (hazards or is_news):
            continue
        name = names.measure_name(context, measure)
        if isinstance(reading, Lack):
            parts.append(f"{name} {lack_text(context, reading)}")
            in_doubt |= reading is Lack.NO_FILE
            continue
        marks = [mark for hazard in hazards or (None,) for mark in station_marks(table, reading, hazard)]
        beside = names.station_thresholds_text(context, reading, marks)
        parts.append(names.side_by_side(context, f"{name} {reading_text(context, reading, assembly.now)}", beside))
        ratios += [reading.value / mark.value for mark in marks if mark.value > 0]
        in_doubt |= reading.is_old(assembly.now)
    if readings and all(reading is Lack.NO_FILE for reading in readings.values()):
        parts = ["⚠ " + lack_text(context, Lack.NO_FILE)]
    nothing = context.say("この現象の観測値は扱っていません", "no observations are given for this")
    return Summary(" ／ ".join(parts) or nothing, max(ratios), in_doubt)
