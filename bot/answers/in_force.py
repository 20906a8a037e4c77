"""Warnings in force in words, for `now` and for the relay."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime

from bot.answers import phrases
from bot.answers.evidence import Evidence
from bot.answers.warning_names import warning_name
from bot.context import Context
from bot.reply import Link, Reply, Row, Section
from criteria.dates import JST
from criteria.errors import StoreError
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.jma import urls
from criteria.jma.feed import Doubt
from criteria.jma.river_reports import Gauge
from criteria.jma.situation import Active, Stamp
from criteria.places.model import Area
from criteria.tables.model import Criterion

RELAYED = ("警報・注意報は気象庁の発表を加工して伝えています。", "Warnings are JMA's, processed and relayed. ")
_CAUSES = {
    Doubt.UNAVAILABLE: ("気象庁のデータを取得できません", "JMA's data cannot be fetched"),
    Doubt.STOPPED: (
        "気象庁のデータの更新が6時間以上止まっているようです",
        "JMA's feed seems to have stopped for six hours or more",
    ),
    Doubt.UNREADABLE: ("届いたデータのその部分を読み取れません", "that part of JMA's data cannot be read"),
    Doubt.FUTURE: ("届いたデータの日時が未来になっています", "JMA's data is dated in the future"),
    Doubt.OLDER: ("届いたデータが前回より古くなっています", "JMA's data is older than the last"),
    Doubt.MISSING: ("届いたデータに含まれていません", "JMA's data lacks it"),
    Doubt.UNREPORTED: ("届いたデータに含まれていません", "JMA's data lacks it"),
}
_MARKS = {"氾濫注意水位": "advisory level", "避難判断水位": "evacuation level", "氾濫危険水位": "danger level"}
_MOST_HAZARDS_NAMED = 12


def warning_section(
    evidence: Evidence, area: Area, heading: str, warning: Active, gauges: Sequence[Gauge] = ()
) -> Section:
    """A warning with its threshold and the next tier's. It is relayed even where the table is missing."""
    context, kind = evidence.context, warning.kind
    try:
        rows = _thresholds(evidence, area, kind, warning) if kind and not warning.river else []
    except StoreError:
        unreadable = context.say("保存データを読めません", "the stored data cannot be read")
        rows = [Row(context.say("基準", "threshold"), unreadable)]
    rows += [_gauge_row(context, gauge) for gauge in gauges]
    if warning.additions:
        rows.append(Row(context.say("付加事項", "also"), context.listed(list(warning.additions))))
    return Section(heading, rows + stamp_rows(context, warning.stamp), kind.tier if kind else None)


def _thresholds(evidence: Evidence, area: Area, kind: WarningKind, warning: Active) -> list[Row]:
    context = evidence.context
    if not (edition := evidence.edition(area)):
        return evidence.notices(area, kind.hazard)

    def row(label: str, criterion: Criterion, zones: tuple[str, ...]) -> Row:
        return Row(label, phrases.one_line(evidence.sure_rows(area, criterion, zones=zones)))

    def label_of(criterion: Criterion) -> str:
        return context.say(f"{criterion.name}の基準", criterion.kind.english)

    ladder = edition.ladder(kind.hazard)
    own, *higher = [criterion for criterion in ladder if criterion.tier >= kind.tier]
    rows = [row(context.say("基準", "threshold"), own, warning.zones), *evidence.caveats(area, own)]
    for lower in (criterion for criterion in ladder if criterion.tier < kind.tier and not kind.hazard.has_levels):
        if zones := tuple(zone for zone, tier in warning.grades.items() if tier is lower.tier):
            rows.append(row(label_of(lower), lower, zones))
    if higher and higher[0].tier is not Tier.EMERGENCY:
        rows.append(row(label_of(higher[0]), higher[0], warning.zones))
    return rows


def _gauge_row(context: Context, gauge: Gauge) -> Row:
    if gauge.level is None:
        level = context.say("水位 欠測", "level missing")
    else:
        when = phrases.bracketed(context, moment(context, gauge.observed_at)) if gauge.observed_at else ""
        level = context.say("水位 ", "level ") + f"{gauge.level:.2f} m{when}"
    marks = " ／ ".join(f"{context.say(name, _MARKS[name])} {metres:.2f} m" for name, metres in gauge.marks.items())
    return Row(gauge.name, f"{level}　{marks}".strip())


def warning_row(context: Context, area: Area, warning: Active) -> Row:
    return Row(warning_name(context, area, warning), "", tier=warning.kind.tier if warning.kind else None)


def stamp_rows(context: Context, stamp: Stamp | None) -> list[Row]:
    return [Row(context.say("発表", "reported by"), stamp_text(context, stamp))] if stamp else []


def stamp_text(context: Context, stamp: Stamp) -> str:
    return f"{stamp.office} {moment(context, stamp.at)}"


def moment(context: Context, time: datetime) -> str:
    time = time.astimezone(JST)
    weekday = "月火水木金土日"[time.weekday()]
    return context.say(f"{time.month}月{time.day}日（{weekday}）{time:%H:%M}", f"{time:%a %d %b %H:%M} JST")


def doubt_lines(context: Context, area: Area, doubts: Mapping[Hazard, Doubt]) -> list[str]:
    return doubts_about(context, context.short(area), doubts)


def doubts_about(context: Context, name: str, doubts: Mapping[Hazard, Doubt]) -> list[str]:
    """Silence from a failed, partial or unknowing feed is never "no warnings"."""
    by_cause: dict[tuple[str, str], list[Hazard]] = defaultdict(list)
    for hazard in (hazard for hazard in Hazard if hazard in doubts):
        by_cause[_CAUSES[doubts[hazard]]].append(hazard)
    lines = []
    for (japanese, english), hazards in by_cause.items():
        what = context.listed([context.name(hazard) for hazard in hazards])
        if hazards == [Hazard.FLOOD]:
            what = context.say("河川の氾濫", "river floods")
        elif len(hazards) > _MOST_HAZARDS_NAMED:
            what = context.say("警報・注意報", "warnings")
        lines.append(
            context.say(
                f"⚠ {name}の{what}の発表状況は不明です（{japanese}）。",
                f"⚠ The state of {what} for {name} is unknown: {english}.",
            )
        )
    return lines


def credit_warnings(evidence: Evidence, reply: Reply, areas: Sequence[Area]) -> Reply:
    """A missing table does not make JMA's warnings any less of an answer."""
    context, evidence.rests_on_tables = evidence.context, False
    reply.links.append(Link(context.say("気象庁の警報ページ", "JMA's warnings"), urls.warnings_url(areas[0])))
    reply.source = context.say(*RELAYED)
    return reply
