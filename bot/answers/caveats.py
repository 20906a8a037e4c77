"""What every reply owes the asker: each correction, and each word that went unused."""

from bot.answers.place_doubts import how_taken
from bot.context import Context
from bot.questions.model import Leftovers, Question
from bot.reply import MOST_PANELS, Reply, Status
from criteria.text import excerpt


def add_caveats(context: Context, question: Question, reply: Reply, *, shareable: bool = False) -> Reply:
    lead = [text for mention in question.mentions if (text := how_taken(context, mention))]
    lead += _about_leftovers(context, question.leftovers, reply)
    if question.day and reply.criteria:
        reply.notes.insert(
            0, context.say(f"季節は{question.day}時点のものです。", f"Seasons are as on {question.day}.")
        )
    if len(reply.chart) > MOST_PANELS:
        del reply.chart[MOST_PANELS:]
        reply.notes.append(
            context.say(
                "グラフは一部のみです。現象を指定すると残りを描けます。",
                "The chart shows a part; name a hazard for the rest.",
            )
        )
    if question.chart and not reply.chart and reply.status is Status.OK:
        reply.notes.append(context.say("グラフにできる数値がありません。", "There are no values to draw."))
    reply.lead = list(dict.fromkeys(lead + reply.lead))
    reply.english, reply.day, reply.corrected = context.english, context.day, question.corrected
    if shareable and reply.status is Status.OK and not question.chart:
        reply.share = question.line.text
    return reply


def _about_leftovers(context: Context, leftovers: Leftovers, reply: Reply) -> list[str]:
    lines = [context.say(*remark) for remark in leftovers.remarks]
    if leftovers.out_of_scope:
        names = context.listed(list(leftovers.out_of_scope))
        lines.append(
            context.say(
                f"「{names}」は、気象警報・注意報の基準表にありません。",
                f"“{names}” is not in the weather warning tables.",
            )
        )
    zones = {rule.zone for _, criterion in reply.criteria for rule in criterion.rules} if leftovers.unknown else ()
    if unknown := [excerpt(word, 30) for word in leftovers.unknown if word not in zones]:
        words = excerpt(" ".join(unknown), 120)
        lines.append(
            context.say(
                f"「{words}」は分からなかったため、使っていません。", f"Not understood, so not used: “{words}”."
            )
        )
        reply.data["unknown"] = unknown
    return lines
