"""`now`: JMA's warnings in force, each beside its threshold."""

from typing import NamedTuple

from bot.answers.evidence import Evidence
from bot.answers.in_force import credit_warnings, issued_by, warning_name, warning_section
from bot.command import Command, Needs, Syntax
from bot.context import Context
from bot.gathering import Wants
from bot.questions.cues import NARROWING, Cue, Sign
from bot.reply import Reply, Row, Section, Status
from criteria.jma.feed import Feed
from criteria.jma.sources import WARNINGS
from criteria.places.model import Area


class FeedState(NamedTuple):
    feed: Feed
    problem: str = ""  # why it may be out of date


def _wants(_: Context, areas: tuple[Area, ...]) -> Wants:
    return Wants(areas, [WARNINGS.file(area.office) for area in areas])


def _state_of(context: Context, area: Area) -> FeedState:
    copy, known = context.copy_of(WARNINGS.file(area.office)), context.catalog.feed(area.office)
    if not (file := copy.current):
        return FeedState(known, str(copy.error or context.say("オフラインで動作中", "running offline")))
    feed = known.updated(file)
    if feed.is_ahead_of(file) or not feed.is_confirmed_by(file, area.code):
        return FeedState(
            feed, context.say("届いたデータが古いか、この区域が欠けています", "the file is old, or lacks this area")
        )
    return FeedState(feed)


def _answer(evidence: Evidence, request: tuple[Area, ...]) -> Reply:
    context, areas = evidence.context, list(request)
    names = context.listed([context.place(area) for area in areas])
    title = context.say(f"{names}で発表中の警報・注意報", f"Warnings in force for {names}")
    reply = Reply(Status.OK, title, areas=areas, data={"warnings": []})
    for area in areas:
        feed, problem = _state_of(context, area)
        name, issued = context.short(area), feed.in_force(area.code)
        for warning, report in issued:
            heading = (f"{name} " if len(areas) > 1 else "") + warning_name(context, warning)
            reply.sections.append(warning_section(evidence, area, heading, warning, report))
            reply.data["warnings"].append(
                {"area": area.code, "code": warning.code, "name": warning.kind and warning.kind.japanese}
                | {"zones": warning.zones, "office": report.office, "issued_at": report.issued_at.isoformat()}
            )
        if doubt := _doubt(context, area, feed, problem):
            reply.lead.append(doubt)
            reply.status = reply.status if issued and not problem else Status.NO_DATA
        elif not issued:
            nothing = context.say("発表中の警報・注意報はありません", "no warning or advisory is in force")
            rows = [Row("", nothing), Row(context.say("最新の発表", "latest report"), issued_by(context, feed.latest))]
            reply.sections.append(Section(name, rows))
        if notices := evidence.notices(area):
            reply.sections.append(Section(name, notices))
    return credit_warnings(evidence, reply, areas)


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


NOW: Command[tuple[Area, ...]] = Command(
    "now",
    "現在",
    summary=("発表中の警報・注意報", "Warnings in force, with thresholds"),
    example=("茅ヶ崎市", "chigasaki"),
    syntax=Syntax(
        unless=Cue.CRITERION | Cue.QUANTITY | Cue.HOW_MUCH,
        signs=(
            Sign(Cue.IN_FORCE, unless=Cue.CRITERION | Cue.VALUE, strength=60),
            Sign(Cue.IN_FORCE | Cue.PRESENT, unless=Cue.AHEAD, strength=68),
            Sign(Cue.IN_FORCE | Cue.VALUE, unless=Cue.CRITERION | Cue.IF, strength=60),
            Sign(Cue.LIFTED, unless=Cue.CRITERION | Cue.NOTIFY, strength=60),
            Sign(Cue.WAS_ISSUED | Cue.TIER, unless=Cue.CRITERION | Cue.VALUE | Cue.DATE, strength=45),
            Sign(Cue.PRESENT, unless=Cue.CRITERION | Cue.VALUE | Cue.DATE, strength=45),
            Sign(Cue.PAST, unless=Cue.CRITERION | Cue.VALUE, strength=45),
            Sign(Cue.TODAY | Cue.TIER, unless=Cue.CRITERION | Cue.VALUE | Cue.WILL, strength=45),
            Sign(
                Cue.EXISTS | Cue.TIER, unless=Cue.CRITERION | Cue.VALUE | Cue.HAZARD | Cue.WHAT | Cue.DATE, strength=38
            ),
            Sign(Cue.SAFETY, unless=Cue.CRITERION | Cue.VALUE | Cue.HOW_MUCH | Cue.DATE, strength=38),
        ),
        takes=Cue.PRESENT | Cue.TODAY | NARROWING,
        sets_aside=Cue.VALUE,
    ),
    needs=Needs(most_in_regions=10),
    request=lambda _, question: question.areas,
    wants=_wants,
    answer=_answer,
    reads_widely=True,
)
