"""What every reply owes the asker: each correction, and each word that went unused."""

from bot.answers.place_doubts import how_taken
from bot.context import Context
from bot.period import Period
from bot.questions.model import Leftovers, Question
from bot.reply import MOST_PANELS, Reply, Status
from criteria.text import excerpt


def add_caveats(context: Context, question: Question, reply: Reply, *, shareable: bool = False) -> Reply:
    """A corrected town comes first, since all else depends on it; then the answer's own first line."""
    corrections = [text for mention in question.mentions if (text := how_taken(context, mention))]
    remarks = [context.say(*remark) for remark in question.leftovers.remarks]
    remarks += [context.say(*product.issuer) for product in question.leftovers.products]
    unused = _unused_words(context, question.leftovers, reply)
    if context.period and reply.criteria:
        has_seasons = any(rule.season for _, criterion in reply.criteria for rule in criterion.rules)
        reply.notes.insert(0, (_season_note if has_seasons else _no_season_note)(context, context.period))
    elif question.day and reply.criteria:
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
    reply.lead = list(dict.fromkeys([*corrections, *reply.lead[:1], *remarks, *reply.lead[1:], *unused]))
    reply.english, reply.day, reply.corrected = context.english, context.day, question.corrected
    reply.command = question.command
    if shareable and reply.status is Status.OK and not question.chart:
        reply.share = question.line.text
    return reply


def _season_note(context: Context, period: Period) -> str:
    days = context.say("〜", " to ").join(
        dict.fromkeys(f"{day.month}/{day.day}" for day in (period.first, period.last))
    )
    return context.say(
        f"季節は「{period.typed}」（{days}）で選んでいます。", f"Seasons are as for “{period.typed}” ({days})."
    )


def _no_season_note(context: Context, period: Period) -> str:
    return context.say(
        f"この基準は時期で変わらず、「{period.typed}」も同じです。",
        f"These criteria have no seasons, so they hold for “{period.typed}” too.",
    )


def _unused_words(context: Context, leftovers: Leftovers, reply: Reply) -> list[str]:
    told = reply.data.get("unknown", [])
    zones = {rule.zone for _, criterion in reply.criteria for rule in criterion.rules} if leftovers.unknown else ()
    if not (
        unknown := [
            short for word in leftovers.unknown if word not in zones and (short := excerpt(word, 30)) not in told
        ]
    ):
        return []
    reply.data["unknown"] = told + unknown
    words = excerpt(" ".join(unknown), 120)
    return [
        context.say(f"「{words}」は分からなかったため、使っていません。", f"Not understood, so not used: “{words}”.")
    ]
