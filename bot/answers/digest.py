"""A summary of several places, fit to pin in a channel."""

from collections.abc import Sequence

from bot.answers.compare import kinds_asked
from bot.answers.look_up import summary_rows
from bot.answers.sheet import Sheet
from bot.context import Context
from bot.questions.model import Ask, Question
from bot.reply import Reply, Row, Section, Status
from criteria.hazards import Tier
from criteria.places.model import Area


def digest(context: Context, areas: Sequence[Area], asks: Sequence[Ask], tier: Tier | None = None) -> Reply:
    """One section a place, so that a long digest splits between places."""
    sheet = Sheet(context)
    when = context.on(context.day)
    reply = Reply(
        Status.OK, context.say(f"警報・注意報の発表基準（{when}時点）", f"JMA warning criteria, as of {when}")
    )
    kinds = kinds_asked(Question(asks=list(asks), tier=tier))
    for area in areas:
        if table := sheet.table(area):
            criteria = [table.criterion(*kind) for kind in kinds]
            rows = [row for item in criteria if item.issued or asks for row in summary_rows(sheet, area, item)]
        else:
            rows = [Row("", context.say("基準表がありません", "no table is held"))]
        reply.sections.append(Section(context.place(area), rows))
    reply.english, reply.day, reply.areas = context.english, context.day, list(areas)
    return sheet.finish(reply)
