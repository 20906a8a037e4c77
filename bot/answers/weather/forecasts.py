"""JMA's outlook in words: each zone's peak, when it comes, JMA's grade, and the thresholds that compare."""

from collections.abc import Collection, Sequence
from datetime import date

from bot.answers import phrases
from bot.answers.evidence import Evidence
from bot.answers.weather import names
from bot.answers.weather.times import period_name, periods_name, until
from bot.context import Context
from bot.reply import Row
from criteria.hazards import Hazard
from criteria.places.model import Area
from criteria.weather.measures import Period
from criteria.weather.observations import Ladders
from criteria.weather.outlook import WITH_SNOW, AreaOutlook, Peak, Track
from criteria.weather.pairing import Mark, paired_parts

_SUMMED_UP = (Hazard.WIND, Hazard.WAVES)
_WITH_THRESHOLDS = (*_SUMMED_UP, Hazard.SNOW)


def forecast_as(hazard: Hazard) -> Hazard:
    """JMA forecasts one wind, and marks the periods in which it comes with snow."""
    return Hazard.WIND if hazard is Hazard.SNOWSTORM else hazard


def graded_hazards(outlook: AreaOutlook) -> list[Hazard]:
    """Those that JMA grades at advisory or above, the most severe first."""
    tiers = [(grade.tier, track.hazard) for track in outlook.tracks if (grade := track.top_grade) and grade.tier]
    return list(dict.fromkeys(hazard for _, hazard in sorted(tiers, key=lambda pair: pair[0], reverse=True)))


def hazard_rows(
    evidence: Evidence, area: Area, outlook: AreaOutlook, hazard: Hazard, today: date, *, named: bool
) -> list[Row]:
    """A row for each zone and measure. `named` puts the hazard's name in each label."""
    context = evidence.context
    subject = names.subject_name(context, hazard) if named else ""
    tracks = [track for track in outlook.tracks if track.hazard is forecast_as(hazard)]
    tracks = [track for track in tracks if track.top_grade or track.peak]
    if not tracks:
        return [Row(subject, _nothing_for(context, outlook, hazard))]
    table = evidence.edition(area) if any(track.measure for track in tracks) and not hazard.has_levels else None
    rows: list[Row] = []
    shown: list[Mark] = []
    unpaired: list[Track] = []
    for track in tracks:
        label = " ".join(filter(None, (subject, names.zone_name(context, track.zone))))
        for part, marks in paired_parts(table, track, hazard):
            beside = names.thresholds_text(context, marks) if marks else ""
            rows.append(Row(label, names.side_by_side(context, forecast_text(context, part, today), beside)))
            shown += marks
            if not marks:
                unpaired.append(part)
    if table:
        rows += [Row("", f"※{text}") for text in _cautions(context, table, hazard, tracks, unpaired)]
        rows += names.credit_marks(evidence, area, table, hazard, shown)
    return rows


def _nothing_for(context: Context, outlook: AreaOutlook, hazard: Hazard) -> str:
    if any(unread.hazard in (forecast_as(hazard), None) for unread in outlook.unread):
        return context.say("見通しを読み取れませんでした", "its outlook could not be read")
    if hazard is Hazard.FLOOD:
        return context.say(
            "河川の氾濫は、気象庁のこの見通しの対象外です", "JMA's time series does not cover river floods"
        )
    return context.say("気象庁の見通しに値がありません", "JMA's outlook gives no value")


def forecast_text(context: Context, track: Track, today: date) -> str:
    peak, grade = track.peak, track.top_grade
    value = _peak_text(context, track, peak, today) if peak else ""
    if grade is None:
        graded = "" if value else context.say("値なし", "no value")
    elif grade.tier is None:
        graded = context.say("注意報級未満", "below advisory grade")
        if _peaks_ungraded(track):
            graded += phrases.bracketed(context, periods_name(context, track.periods_at(grade), today))
    else:
        graded, periods = names.marked_grade(context, grade.tier), track.periods_at(grade)
        if not peak or periods != peak.periods:
            graded += phrases.bracketed(context, periods_name(context, periods, today))
    return context.say("", ", ").join(filter(None, (value, graded)))


def _peaks_ungraded(track: Track) -> bool:
    """Whether the peak falls where JMA gives no grade, so that another period's grade must not be read as its own."""
    peak, ungraded = track.peak, track.ungraded.peak
    return bool(peak and peak.value and ungraded and ungraded.value == peak.value)


def _peak_text(context: Context, track: Track, peak: Peak, today: date) -> str:
    assert track.measure
    name, amount = names.measure_name(context, track.measure), names.amount_of(track.measure, peak.value)
    if peak.remark:
        amount += " " + (phrases.term(context, "雪を伴う") if peak.remark == WITH_SNOW else peak.remark)
    if track.measure.worse_when_lower:
        text = f"{name} {amount}"
    elif track.hazard in _SUMMED_UP:
        text = context.say(f"最大 {amount}", f"up to {amount}")
    else:
        text = context.say(f"{name} 最大 {amount}", f"{name} up to {amount}")
    return text + phrases.bracketed(context, periods_name(context, peak.periods, today))


def _cautions(
    context: Context, table: Ladders, hazard: Hazard, tracks: list[Track], unpaired: list[Track]
) -> list[str]:
    """Why a threshold that the asker may expect is not there."""
    cautions = []
    if hazard is Hazard.SNOWSTORM and not any(step.remark == WITH_SNOW for track in tracks for step in track.steps):
        cautions.append(
            context.say(
                "風雪の基準は雪を伴う場合のものです。この予想と階級は風のもので、雪を伴うとはされていません。",
                "These thresholds are for wind with snow. JMA's values and grades here mark no snow.",
            )
        )
    in_table = {item.quantity for criterion in table.ladder(hazard) for rule in criterion.rules for item in rule.all_of}
    if any(track.measure and track.measure.quantity in in_table for track in unpaired):
        cautions.append(
            context.say(
                "時間の長さ・区域の分け方・季節が基準と合わない値には、基準を並べていません。",
                "No threshold is set beside a value whose hours, zone or season differ from the table's.",
            )
        )
    return cautions


def rest_row(
    context: Context, outlook: AreaOutlook, leading: Sequence[Hazard], today: date, *, is_whole: bool
) -> list[Row]:
    """One line for whatever JMA grades below advisory. A hazard that is unread or ungraded is never among those."""
    ungraded = [track for track in _without_grade(outlook) if track.hazard not in leading]
    in_doubt = {unread.hazard for unread in outlook.unread} | {track.hazard for track in ungraded}
    rows = [
        Row(
            names.track_name(context, track),
            _peak_text(context, track, peak, today) + context.say("階級の値なし", ", JMA gives no grade"),
        )
        for track in ungraded
        if (peak := track.peak)
    ]
    return rows + _below_advisory(context, outlook, leading, in_doubt, today, is_whole=is_whole)


def _without_grade(outlook: AreaOutlook) -> list[Track]:
    """Wind, waves and snow that peak with no grade. A day's total has none of its own, nor has a finer zone."""
    tracks = [track for track in outlook.tracks if track.hazard in _WITH_THRESHOLDS]
    with_grades = {(track.hazard, track.zone) for track in tracks if track.top_grade}
    graded_apart = {track.hazard for track in tracks if track.top_grade and not track.measure}

    def is_graded_elsewhere(track: Track) -> bool:
        zones = {zone for hazard, zone in with_grades if hazard is track.hazard}
        return track.hazard in graded_apart or bool(zones and (track.zone is None or zones & {track.zone, None}))

    return [track for track in tracks if _peaks_ungraded(track) and (track.top_grade or not is_graded_elsewhere(track))]


def _below_advisory(
    context: Context,
    outlook: AreaOutlook,
    leading: Sequence[Hazard],
    in_doubt: Collection[Hazard | None],
    today: date,
    *,
    is_whole: bool,
) -> list[Row]:
    graded = [track for track in outlook.tracks if track.top_grade]
    below = {track.hazard for track in graded} - {*in_doubt, *leading}
    if not below:
        return [] if graded else [Row("", context.say("気象庁の階級に値がありません", "JMA gives no grades"))]
    # Daily periods reach further both ways than the three-hour ones, so only what all cover is claimed.
    covered = Period(max(each.periods[0].start for each in graded), min(each.periods[-1].end for each in graded))
    if leading or in_doubt or not is_whole:
        listed = context.listed([names.subject_name(context, hazard) for hazard in Hazard if hazard in below])
        text = context.say(f"{listed}は注意報級未満", f"below advisory grade: {listed}")
        return [Row(context.say("そのほか", "Others") if leading else period_name(context, covered, today), text)]
    text = context.say("気象庁が注意報級以上とする現象はありません", "JMA grades nothing at advisory or above")
    summary = context.say("、", "; ").join(filter(None, (_highest(context, outlook, hazard) for hazard in _SUMMED_UP)))
    return [Row(until(context, covered.end, today), text + (phrases.bracketed(context, summary) if summary else ""))]


def _highest(context: Context, outlook: AreaOutlook, hazard: Hazard) -> str:
    peaks = [(peak.value, track) for track in outlook.tracks if track.hazard is hazard and (peak := track.peak)]
    if not peaks:
        return ""
    value, track = max(peaks, key=lambda pair: pair[0])
    assert track.measure
    name, amount = names.subject_name(context, hazard), names.amount_of(track.measure, value)
    return context.say(f"{name} 最大 {amount}", f"{name.lower()} up to {amount}")
