"""JMA's warnings in force, each beside its threshold."""

from datetime import datetime
from typing import NamedTuple

from bot.answers import phrases
from bot.answers.sheet import Sheet
from bot.context import Context
from bot.reply import Link, Reply, Row, Section, Status
from criteria.dates import JST
from criteria.errors import StoreError
from criteria.hazards import Tier, WarningKind
from criteria.jma import urls
from criteria.jma.feed import OTHER_ADVISORY, Feed, InForce, Report
from criteria.places.model import Area
from criteria.tables.model import Criterion


class FeedState(NamedTuple):
    feed: Feed
    problem: str = ""  # why it may be out of date


def in_force(context: Context, areas: list[Area], feeds: dict[str, FeedState]) -> Reply:
    """`feeds` is by area code."""
    sheet = Sheet(context)
    names = context.listed([context.place(area) for area in areas])
    title = context.say(f"{names}で発表中の警報・注意報", f"Warnings in force for {names}")
    reply = Reply(Status.OK, title, areas=areas, data={"warnings": []})
    for area in areas:
        feed, problem = feeds[area.code]
        name, issued = context.short(area), feed.in_force(area.code)
        for warning, report in issued:
            heading = (f"{name} " if len(areas) > 1 else "") + warning_name(context, warning)
            reply.sections.append(warning_section(sheet, area, heading, warning, report))
            reply.data["warnings"].append(
                {"area": area.code, "code": warning.code, "name": warning.kind and warning.kind.japanese}
                | {"zones": warning.zones, "office": report.office, "issued_at": report.issued_at.isoformat()}
            )
        if doubt := _doubt(context, area, feed, problem):
            reply.lead.append(doubt)
            reply.status = reply.status if issued and not problem else Status.NO_DATA
        elif not issued:
            nothing = context.say("発表中の警報・注意報はありません", "no warning or advisory is in force")
            rows = [Row("", nothing), Row(context.say("最新の発表", "latest report"), _issued_by(context, feed.latest))]
            reply.sections.append(Section(name, rows))
        if notices := sheet.notices(area):
            reply.sections.append(Section(name, notices))
    return finish_relay(sheet, reply, areas)


def _doubt(context: Context, area: Area, feed: Feed, problem: str) -> str:
    """Silence from a failed, partial or unknowing feed is never "no warnings"."""
    name, check = context.short(area), context.say("気象庁のページで確認してください。", " Check JMA's page.")
    if problem:
        shown = (
            context.say("以下は前回取得した内容です。", " What follows is the last that was read.")
            if feed.in_force(area.code)
            else ""
        )
        return (
            context.say(
                f"{name}の最新の発表状況を取得できません（{problem}）。",
                f"Cannot get the current state for {name} ({problem}).",
            )
            + check
            + shown
        )
    if not feed.knows(area.code):
        return (
            context.say(
                f"{name}（{area.code}）は気象庁の発表データに含まれておらず、状況が分かりません。",
                f"JMA's feed does not list {name} ({area.code}), so its state is unknown.",
            )
            + check
        )
    if silent := feed.unreported(area.code):
        hazards = context.listed([context.name(hazard) for hazard in silent])
        return (
            context.say(
                f"{name}の{hazards}の状況は、取得したデータに含まれていません。",
                f"The feed says nothing of {hazards} for {name}.",
            )
            + check
        )
    return ""


def warning_name(context: Context, warning: InForce) -> str:
    if warning.kind:
        name = context.name(warning.kind)
    elif warning.code == OTHER_ADVISORY:
        name = context.say("その他の注意報", "Other Advisory")
    else:
        name = context.say(f"不明な警報・注意報（コード {warning.code}）", f"Unknown warning (code {warning.code})")
    zones = context.listed([phrases.term(context, zone) for zone in warning.zones])
    return name + (phrases.bracketed(context, context.say(f"{zones}のみ", f"{zones} only")) if zones else "")


def warning_section(sheet: Sheet, area: Area, heading: str, warning: InForce, report: Report) -> Section:
    """A warning with its threshold and the next tier's. It is relayed even where the table is missing."""
    context, kind = sheet.context, warning.kind
    try:
        rows = _thresholds(sheet, area, kind, warning.zones) if kind else []
    except StoreError:
        rows = [
            Row(
                context.say("基準", "threshold"),
                context.say("保存データを読めません", "the stored data cannot be read"),
            )
        ]
    if warning.additions:
        rows.append(Row(context.say("付加事項", "also"), context.listed(list(warning.additions))))
    return Section(heading, [*rows, issued_row(context, report)], kind.tier if kind else None)


def _thresholds(sheet: Sheet, area: Area, kind: WarningKind, zones: tuple[str, ...]) -> list[Row]:
    if not (edition := sheet.edition(area)):
        return sheet.notices(area, kind.hazard)

    def row(label: str, criterion: Criterion) -> Row:
        return Row(label, phrases.one_line(sheet.rows(area, criterion, zones=zones)))

    own, *higher = [criterion for criterion in edition.ladder(kind.hazard) if criterion.tier >= kind.tier]
    rows = [row(sheet.context.say("基準", "threshold"), own), *sheet.caveats(area, own)]
    if higher and higher[0].tier is not Tier.EMERGENCY:
        rows.append(row(sheet.context.say(f"{higher[0].name}の基準", higher[0].kind.english), higher[0]))
    return rows


def issued_row(context: Context, report: Report) -> Row:
    return Row(context.say("発表", "reported by"), _issued_by(context, report))


def _issued_by(context: Context, report: Report) -> str:
    return f"{report.office} {moment(context, report.issued_at)}"


def moment(context: Context, time: datetime) -> str:
    time = time.astimezone(JST)
    weekday = "月火水木金土日"[time.weekday()]
    return context.say(f"{time.month}月{time.day}日（{weekday}）{time:%H:%M}", f"{time:%a %d %b %H:%M} JST")


def river_caveat(context: Context) -> str:
    return context.say("指定河川の氾濫警報・注意報は含まれません。", "River flood warnings (氾濫) are not relayed.")


def finish_relay(sheet: Sheet, reply: Reply, areas: list[Area]) -> Reply:
    """A missing table does not make JMA's warnings any less of an answer."""
    context, status = sheet.context, reply.status
    reply.notes.append(river_caveat(context))
    reply.links.append(Link(context.say("気象庁の警報ページ", "JMA's warnings"), urls.warnings_url(areas[0])))
    sheet.finish(reply)
    reply.source = (
        context.say("警報・注意報は気象庁の発表を加工して伝えています。", "Warnings are JMA's, processed and relayed. ")
        + reply.source
    )
    reply.status = status
    return reply
