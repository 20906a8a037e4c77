"""`changes`: what revisions changed, old → new."""

from itertools import accumulate, pairwise
from typing import NamedTuple

from bot.answers.evidence import Evidence
from bot.answers.revisions import annex_change_row, change_rows
from bot.command import Command, Syntax
from bot.context import Context
from bot.gathering import wants_criteria
from bot.questions.cues import PERIODS, Cue, Sign
from bot.questions.model import Question, Topic
from bot.reply import Reply, Section, Status
from criteria.places.model import Area, Place
from criteria.tables.revisions import changes_between, with_last_sound

_MOST_REVISIONS = 5


class ChangesRequest(NamedTuple):
    places: tuple[Place, ...]
    areas: tuple[Area, ...]
    topic: Topic


def _request(_: Context, question: Question) -> ChangesRequest:
    return ChangesRequest(question.places, question.areas, question.topic)


def _answer(evidence: Evidence, request: ChangesRequest) -> Reply:
    context, areas = evidence.context, list(request.areas)
    names = context.listed([context.place(place) for place in request.places])
    reply = Reply(
        Status.OK, context.say(f"{names}の基準の改定", f"Revisions for {names}"), areas=areas, data={"changes": []}
    )
    hazards = request.topic.hazards or [kind.hazard for kind in request.topic.kinds if request.topic.without]
    for area in (area for area in areas if evidence.edition(area)):
        editions = [edition.table for edition in context.catalog.history(area.code)]
        evidence.criteria += [(area, item) for item in editions[0].in_doubt if not hazards or item.hazard in hazards]
        # A row in doubt is passed over, so that the next sound one is set against the last.
        tables = list(accumulate(reversed(editions), with_last_sound))[::-1]
        sections = []
        for new, old in pairwise(tables):
            found = [change for change in changes_between(old, new) if not hazards or change.new.hazard in hazards]
            dates = f"{context.on(old.header.edition)} → {context.on(new.header.edition)}"
            sections += [Section(f"{context.short(area)} {dates}", change_rows(context, found))] * bool(found)
            reply.data["changes"] += [
                {
                    "area": area.code,
                    "name": after.name,
                    "edition": str(new.header.edition),
                    "old": before.text,
                    "new": after.text,
                }
                for before, after in found
            ]
        revised = [
            (before, after)
            for before, after in pairwise(context.catalog.annexes.history(area.code))
            if before.annex is after.annex and (not hazards or after.annex.hazard in hazards)
        ]
        revised.sort(key=lambda pair: pair[1].updated, reverse=True)
        annex_rows = [annex_change_row(context, *pair) for pair in revised[: 2 * _MOST_REVISIONS]]
        reply.sections += sections[:_MOST_REVISIONS] + [
            Section(context.short(area) + context.say(" 別紙", " annexes"), annex_rows)
        ] * bool(revised)
        if not sections and not revised:
            since = context.on(tables[-1].header.edition)
            reply.lead.append(
                context.say(
                    f"{area.name}：手元にある{since}の版以降、改定は記録されていません。",
                    f"{context.short(area)}: no revision is recorded since the edition of {since}.",
                )
            )
    return reply


CHANGES = Command(
    "changes",
    "改定",
    summary=("基準の改定内容", "What a revision changed"),
    example=("茅ヶ崎市", "chigasaki"),
    syntax=Syntax(
        signs=(
            Sign(Cue.NAMED),
            Sign(Cue.CHANGED, unless=Cue.IN_FORCE | Cue.NOTIFY, strength=72),
            Sign(Cue.FORMERLY | Cue.CRITERION, unless=Cue.VALUE | Cue.EXCEEDS | Cue.PLACES, strength=72),
            Sign(Cue.FORMERLY | Cue.DIFFERENCE, unless=Cue.PAIR, strength=72),
        ),
        takes=Cue.CHANGED | Cue.EXCEPTION | Cue.FORMERLY,
        sets_aside=Cue.VALUE | Cue.ZONE | Cue.PRESENT | PERIODS,
    ),
    request=_request,
    wants=wants_criteria,
    answer=_answer,
)
