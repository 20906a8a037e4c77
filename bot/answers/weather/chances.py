"""JMA's early notice in words."""

from collections.abc import Sequence
from datetime import date, datetime

from bot.answers import phrases
from bot.answers.weather import names
from bot.answers.weather.forecasts import forecast_as
from bot.answers.weather.request import WeatherRequest
from bot.answers.weather.times import issue_time, periods_name, until
from bot.context import Context
from bot.reply import Reply, Row
from criteria.hazards import Hazard
from criteria.places.model import Area
from criteria.weather import sources
from criteria.weather.assembly import Assembly
from criteria.weather.early_notice import AreaNotice, Chance, Prospect
from criteria.weather.export import early_notice_as_data
from criteria.weather.measures import joined

_CHANCES = {Chance.HIGH: ("［高］", " [high]"), Chance.MEDIUM: ("［中］", " [medium]")}


def notice_rows(
    context: Context,
    assembly: Assembly,
    area: Area,
    notice: AreaNotice | None,
    request: WeatherRequest,
    outlook_issued_at: datetime | None,
    reply: Reply,
) -> list[Row]:
    """One row, with its own time of issue where that is not the outlook's."""
    place, today = context.short(area), assembly.now.date()
    if assembly.has(sources.EARLY_NOTICE.file(area.office)) and not (notice and notice.whole):
        extent = context.say("一部が", "partly ") if notice else ""
        reply.notes.append(
            context.say(
                f"⚠ {place}の警報級の可能性（早期注意情報）は{extent}分かりません。",
                f"⚠ JMA's early notice for {place} is {extent}unknown.",
            )
        )
    if notice is None:
        return []
    prospects = [each for each in prospects_for(notice, request.hazards) if each.hazard not in request.ruled_out]
    reply.data["early_notice"] += early_notice_as_data(area, prospects)
    text = chances_text(context, prospects, today, named=len(request.hazards) != 1)
    reach = max((prospect.period.end for prospect in prospects), default=assembly.now)
    if request.period and request.period.end > reach and any(prospect.chance for prospect in prospects):
        text += phrases.bracketed(context, context.say("発表は", "given ") + until(context, reach, today))
    if notice.issued_at != outlook_issued_at:
        text += phrases.bracketed(context, issue_time(context, notice.issued_at, today))
    if notice.is_overdue(assembly.now):
        text += context.say("⚠ 古い情報です", " ⚠ old")
    return [Row(context.say("警報級の可能性", "JMA's chance of warning grade"), text)]


def prospects_for(notice: AreaNotice, hazards: Sequence[Hazard]) -> list[Prospect]:
    wanted = set(map(forecast_as, hazards))
    return [prospect for prospect in notice.prospects if not wanted or prospect.hazard in wanted]


def chances_text(context: Context, prospects: list[Prospect], today: date, *, named: bool) -> str:
    """［高］ before ［中］. `named` gives each its hazard's name."""
    if not prospects:
        return context.say("気象庁の早期注意情報に値がありません", "JMA's early notice gives no value")
    parts = []
    for chance in Chance:
        rated = [prospect for prospect in prospects if prospect.chance is chance]
        for hazard in dict.fromkeys(prospect.hazard for prospect in rated):
            periods = joined([prospect.period for prospect in rated if prospect.hazard is hazard])
            subject = f"{names.subject_name(context, hazard)} " if named else ""
            parts.append(subject + periods_name(context, periods, today, len(periods)) + context.say(*_CHANCES[chance]))
    if parts:
        return context.say(" ／ ", " / ").join(parts)
    horizon = until(context, max(prospect.period.end for prospect in prospects), today)
    return context.say(f"{horizon}［高］［中］の発表なし", f"neither high nor medium {horizon}")
