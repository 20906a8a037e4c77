"""One area's part of an outlook: the rows that were asked for, and whatever is in doubt about them."""

from datetime import date

from bot.answers.evidence import Evidence
from bot.answers.weather import names
from bot.answers.weather.forecasts import forecast_as, graded_hazards, hazard_rows, rest_row
from bot.answers.weather.request import WeatherRequest
from bot.answers.weather.times import is_ahead_of_clock, periods_name, until
from bot.context import Context
from bot.period import Period
from bot.questions.topic import Zones
from bot.reply import Reply, Row
from criteria.hazards import Hazard
from criteria.places.model import Area
from criteria.weather import sources
from criteria.weather.assembly import Assembly
from criteria.weather.export import outlook_as_data
from criteria.weather.outlook import AreaOutlook, Track
from criteria.weather.pairing import is_all_sea


def as_asked(outlook: AreaOutlook, request: WeatherRequest) -> AreaOutlook:
    """Only the hazards and zones that are wanted, with the named zones first."""
    topic = request.topic
    hazards = set(map(forecast_as, request.hazards)) or set(Hazard) - set(request.ruled_out)
    tracks = [track for track in outlook.tracks if track.hazard in hazards]
    if any(topic.zones):
        by_hazard = [[track for track in tracks if track.hazard is hazard] for hazard in Hazard]
        tracks = [track for own in by_hazard for track in _in_zones(own, topic.zones)] or tracks
    unread = tuple(item for item in outlook.unread if item.hazard is None or item.hazard in hazards)
    return outlook._replace(tracks=tuple(tracks), unread=unread)


def _in_zones(tracks: list[Track], zones: Zones) -> list[Track]:
    """One hazard's tracks. Each divides the area in its own way: 陸上だけ still means the snow of 平地 and 山沿い."""
    known = [track.zone for track in tracks]
    if zones.only and not zones.named_among(known):
        wants_sea = {is_all_sea([zone]) for zone in zones.named}
        tracks = [track for track in tracks if not track.zone or _is_at_sea(track) in wants_sea]
        zones = zones._replace(only=False)
    return [track for zone in (*zones.wanted_among(known), None) for track in tracks if track.zone == zone]


def _is_at_sea(track: Track) -> bool:
    return track.hazard is Hazard.WAVES or is_all_sea([track.zone])


def outlook_rows(
    evidence: Evidence, assembly: Assembly, area: Area, whole: AreaOutlook | None, request: WeatherRequest, reply: Reply
) -> list[Row]:
    context, today = evidence.context, assembly.now.date()
    if doubt := _doubt(context, assembly, area, whole):
        reply.lead.append(doubt)
    if whole is None or (not whole.tracks and not whole.unread):
        return []
    outlook = as_asked(whole, request)
    reply.data["outlook"] += outlook_as_data(area, outlook.tracks)
    reply.notes += _unread_notes(context, area, outlook)
    if request.period and outlook.tracks:
        return _rows_for_period(evidence, area, outlook, request, request.period, today)
    return _rows(evidence, area, outlook, request, today)


def _rows(evidence: Evidence, area: Area, outlook: AreaOutlook, request: WeatherRequest, today: date) -> list[Row]:
    named = request.hazards
    leading = named or graded_hazards(outlook)
    rows = [row for each in leading for row in hazard_rows(evidence, area, outlook, each, today, named=len(named) != 1)]
    return (
        rows if named else rows + rest_row(evidence.context, outlook, leading, today, is_whole=not request.is_narrowed)
    )


def _rows_for_period(
    evidence: Evidence, area: Area, outlook: AreaOutlook, request: WeatherRequest, asked: Period, today: date
) -> list[Row]:
    """The time that was asked about; then what JMA grades outside it, which the asker would not want to miss."""
    context = evidence.context
    inside: list[Track] = []
    outside: list[Track] = []
    for track in outlook.tracks:
        overlaps = [period.start < asked.end and period.end > asked.start for period in track.periods]
        inside.append(track.only(overlaps))
        outside.append(track.only(not overlap for overlap in overlaps))
    within = outlook._replace(tracks=tuple(track for track in inside if track.periods))
    rows = _rows(evidence, area, within, request, today) if within.tracks else []
    reach = min(track.periods[-1].end for track in outlook.tracks)
    if asked.end > reach or not within.tracks:
        horizon = until(context, reach, today)
        text = context.say(f"数値の見通しは、いまから{horizon}です。", f"JMA's values reach from now {horizon}.")
        rows.append(Row("", text))
    graded = [
        names.track_name(context, track)
        + f" {names.marked_grade(context, grade.tier)} {periods_name(context, track.periods_at(grade), today)}"
        for track in outside
        if (grade := track.top_grade) and grade.tier
    ]
    if graded:
        rows.append(
            Row(context.say("ほかの時間", "At other times"), context.say(" ／ ", " / ").join(dict.fromkeys(graded)))
        )
    return rows


def _unread_notes(context: Context, area: Area, outlook: AreaOutlook) -> list[str]:
    if not outlook.unread:
        return []
    unnamed = context.say("一部", "a part")
    what = context.listed(
        [names.subject_name(context, item.hazard) if item.hazard else unnamed for item in outlook.unread]
    )
    place, cause = context.short(area), outlook.unread[0].cause
    return [
        context.say(
            f"⚠ {place}の見通しのうち、{what}に読み取れない値があります。リンク先で確認してください。",
            f"⚠ Some of the outlook for {place} could not be read ({what}: {cause}). Check JMA's page.",
        )
    ]


def _doubt(context: Context, assembly: Assembly, area: Area, outlook: AreaOutlook | None) -> str:
    """Silence from a file that is away, old or without the town is never a quiet day."""
    place = context.short(area)
    if outlook is None:
        if not assembly.has(sources.TIMELINE.file(area.office)):
            return context.say(f"{place}の見通しは分かりません。", f"The outlook for {place} is unknown.")
        return context.say(
            f"気象庁の時系列情報に{place}（{area.code}）がなく、見通しは分かりません。",
            f"JMA's time series does not list {place} ({area.code}), so its outlook is unknown.",
        )
    if is_ahead_of_clock(outlook.issued_at, assembly.now):
        return context.say(
            f"⚠ {place}の見通しは、発表時刻が未来の日時です。", f"⚠ The outlook for {place} is dated ahead."
        )
    if not outlook.tracks and not outlook.unread:
        return context.say(
            f"⚠ {place}の見通しは古く、対象の期間が過ぎています。",
            f"⚠ The outlook for {place} is old: its time is past.",
        )
    if not outlook.is_overdue(assembly.now):
        return ""
    return context.say(
        f"⚠ {place}の見通しは古いままで、更新されていません。",
        f"⚠ The outlook for {place} is old: a newer one is overdue.",
    )
