"""JMA's warnings in force, each beside its threshold."""

from datetime import datetime

from bot.answers import phrases
from bot.answers.evidence import Evidence
from bot.context import Context
from bot.reply import Link, Reply, Row, Section
from criteria.dates import JST
from criteria.errors import StoreError
from criteria.hazards import Tier, WarningKind
from criteria.jma import urls
from criteria.jma.feed import OTHER_ADVISORY, InForce, Report
from criteria.places.model import Area
from criteria.tables.model import Criterion


def warning_name(context: Context, warning: InForce) -> str:
    if warning.kind:
        name = context.name(warning.kind)
    elif warning.code == OTHER_ADVISORY:
        name = context.say("その他の注意報", "Other Advisory")
    else:
        name = context.say(f"不明な警報・注意報（コード {warning.code}）", f"Unknown warning (code {warning.code})")
    zones = context.listed([phrases.term(context, zone) for zone in warning.zones])
    return name + (phrases.bracketed(context, context.say(f"{zones}のみ", f"{zones} only")) if zones else "")


def warning_section(evidence: Evidence, area: Area, heading: str, warning: InForce, report: Report) -> Section:
    """A warning with its threshold and the next tier's. It is relayed even where the table is missing."""
    context, kind = evidence.context, warning.kind
    try:
        rows = _thresholds(evidence, area, kind, warning.zones) if kind else []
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


def _thresholds(evidence: Evidence, area: Area, kind: WarningKind, zones: tuple[str, ...]) -> list[Row]:
    if not (edition := evidence.edition(area)):
        return evidence.notices(area, kind.hazard)

    def row(label: str, criterion: Criterion) -> Row:
        return Row(label, phrases.one_line(evidence.sure_rows(area, criterion, zones=zones)))

    own, *higher = [criterion for criterion in edition.ladder(kind.hazard) if criterion.tier >= kind.tier]
    rows = [row(evidence.context.say("基準", "threshold"), own), *evidence.caveats(area, own)]
    if higher and higher[0].tier is not Tier.EMERGENCY:
        rows.append(row(evidence.context.say(f"{higher[0].name}の基準", higher[0].kind.english), higher[0]))
    return rows


def issued_row(context: Context, report: Report) -> Row:
    return Row(context.say("発表", "reported by"), issued_by(context, report))


def issued_by(context: Context, report: Report) -> str:
    return f"{report.office} {moment(context, report.issued_at)}"


def moment(context: Context, time: datetime) -> str:
    time = time.astimezone(JST)
    weekday = "月火水木金土日"[time.weekday()]
    return context.say(f"{time.month}月{time.day}日（{weekday}）{time:%H:%M}", f"{time:%a %d %b %H:%M} JST")


def river_caveat(context: Context) -> str:
    return context.say("指定河川の氾濫警報・注意報は含まれません。", "River flood warnings (氾濫) are not relayed.")


def credit_warnings(evidence: Evidence, reply: Reply, areas: list[Area]) -> Reply:
    """A missing table does not make JMA's warnings any less of an answer."""
    context, evidence.rests_on_tables = evidence.context, False
    reply.notes.append(river_caveat(context))
    reply.links.append(Link(context.say("気象庁の警報ページ", "JMA's warnings"), urls.warnings_url(areas[0])))
    reply.source = context.say(
        "警報・注意報は気象庁の発表を加工して伝えています。", "Warnings are JMA's, processed and relayed. "
    )
    return reply
