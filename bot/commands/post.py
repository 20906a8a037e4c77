"""`post`: a summary of several places, fit to pin in a channel."""

from typing import NamedTuple

from bot.answers.citation import cite
from bot.answers.evidence import Evidence
from bot.answers.one_area import summary_rows
from bot.answers.side_by_side import kinds_asked
from bot.channels.channel import Channel
from bot.command import Command, Needs, Syntax
from bot.context import Context
from bot.gathering import wants_criteria
from bot.questions.cues import Cue, Sign
from bot.questions.model import Question, Topic
from bot.reply import Reply, Row, Section, Status
from criteria.places.model import Area

MOST_POSTED = 30


class SummaryRequest(NamedTuple):
    areas: tuple[Area, ...]
    topic: Topic


def _request(_: Context, question: Question) -> SummaryRequest:
    return SummaryRequest(question.areas, question.topic._replace(levels_only=False))


def summary(evidence: Evidence, request: SummaryRequest) -> Reply:
    """One section a place, so that a long digest splits between places."""
    context, (areas, topic) = evidence.context, request
    when = context.on(context.day)
    reply = Reply(
        Status.OK, context.say(f"警報・注意報の発表基準（{when}時点）", f"JMA warning criteria, as of {when}")
    )
    kinds = kinds_asked(topic)
    for area in areas:
        if table := evidence.table(area):
            criteria = [table.criterion(*kind) for kind in kinds]
            rows = [row for item in criteria if item.issued or topic.asks for row in summary_rows(evidence, area, item)]
        else:
            rows = [Row("", context.say("基準表がありません", "no table is held"))]
        reply.sections.append(Section(context.place(area), rows))
    reply.english, reply.day, reply.areas = context.english, context.day, list(areas)
    return reply


async def _post(context: Context, request: SummaryRequest, channel: Channel) -> Reply:
    evidence = Evidence(context)
    await channel.post(cite(evidence, summary(evidence, request)))
    return Reply(Status.OK, context.say("チャンネルに投稿しました", "Posted to the channel"), areas=list(request.areas))


POST = Command(
    "post",
    "投稿",
    summary=("まとめをチャンネルに投稿", "Post a summary here"),
    example=("茅ヶ崎市 村上市", "chigasaki murakami"),
    syntax=Syntax(
        unless=Cue.REPEAT,
        signs=(Sign(Cue.NAMED, unless=Cue.REPEAT),),
        takes=Cue.EXCEPTION | Cue.PLACE_EXCEPTION,
        sets_aside=Cue.ZONE,
    ),
    needs=Needs(most_places=MOST_POSTED, channel=True),
    request=_request,
    wants=wants_criteria,
    answer=summary,
    act=_post,
)
