"""JMA's early notice in words."""

from collections.abc import Sequence
from datetime import date

from bot.answers.weather import names
from bot.answers.weather.forecasts import forecast_as
from bot.answers.weather.times import issue_time, periods_name, until
from bot.context import Context
from bot.reply import Reply, Row
from criteria.hazards import Hazard
from criteria.places.model import Area
from criteria.weather import sources
from criteria.weather.assembly import Assembly
from criteria.weather.early_notice import AreaNotice, Chance, Prospect
from criteria.weather.export import early_notice_as_data
from criteria.weather.measures import Period, joined

_CHANCES = {Chance.HIGH: ("［高］", "[high]"), Chance.MEDIUM: ("［中］", "[medium]")}


def notice_rows(
    context: Context, assembly: Assembly, area: Area, notice: AreaNotice | None, hazards: Sequence[Hazard], reply: Reply
) -> list[Row]:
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
    prospects = prospects_for(notice, hazards)
    reply.data["early_notice"] += early_notice_as_data(area, prospects)
    row = _row(context, prospects, today, named=len(hazards) != 1)
    outlook = assembly.outlook(area)
    if not outlook or notice.issued_at != outlook.issued_at:
        issued = issue_time(context, notice.issued_at, today)
        row = row._replace(text=row.text + context.say(f"（{issued}）", f" ({issued})"))
    if notice.is_overdue(assembly.now):
        row = row._replace(text=row.text + context.say("⚠ 古い情報です", " ⚠ old"))
    return [row]


def prospects_for(notice: AreaNotice, hazards: Sequence[Hazard]) -> list[Prospect]:
    wanted = set(map(forecast_as, hazards))
    return [prospect for prospect in notice.prospects if not wanted or prospect.hazard in wanted]


def _row(context: Context, prospects: list[Prospect], today: date, *, named: bool) -> Row:
    label = context.say("警報級の可能性", "JMA's chance of warning grade")
    if not prospects:
        return Row(label, context.say("気象庁の早期注意情報に値がありません", "JMA's early notice gives no value"))
    rated: dict[tuple[Chance, Hazard], list[Period]] = {}
    for chance in Chance:
        for prospect in prospects:
            if prospect.chance is chance:
                rated.setdefault((chance, prospect.hazard), []).append(prospect.period)
    if not rated:
        horizon = until(context, max(prospect.period.end for prospect in prospects), today)
        return Row(label, context.say(f"{horizon}［高］［中］の発表なし", f"neither high nor medium {horizon}"))
    parts = []
    for (chance, hazard), periods in rated.items():
        subject = f"{names.subject_name(context, hazard)} " if named else ""
        when = periods_name(context, joined(periods), today, most=len(periods))
        parts.append(f"{subject}{when}{context.say('', ' ')}{context.say(*_CHANCES[chance])}")
    return Row(label, context.say(" ／ ", " / ").join(parts))
