"""Choose the answer for a question, and say how its words were taken."""

from bot import commands
from bot.answers.look_up import look_up, offer_hazards
from bot.answers.places import ask_which, how_taken
from bot.context import Context, RefusalError
from bot.questions.model import Question
from bot.reply import Reply, Status
from criteria.hazards import Hazard
from criteria.places.model import Area
from criteria.text import excerpt

MOST_COMPARED = 10
MOST_POSTED = 30
_MOST_PANELS = 6
_NEEDS_NO_PLACE = (commands.HELP, commands.EXPLAIN, commands.RANK, commands.LIST, commands.RESUME)
_PLACE_IS_OPTIONAL = (commands.UNSUBSCRIBE, commands.DEFAULT)


def needs_place(question: Question) -> bool:
    return question.command not in _NEEDS_NO_PLACE + _PLACE_IS_OPTIONAL


def unsettled(context: Context, question: Question) -> Reply | None:
    """A question back, if a place is in doubt. Raises RefusalError if there are none or too many."""
    command = question.command
    for mention in question.mentions if command not in (commands.HELP, commands.EXPLAIN) else ():
        if not mention.resolution.place and not (command is commands.RANK and mention.resolution.region):
            return ask_which(context, question, mention)
    if not needs_place(question):
        return None
    name = "" if command is commands.LOOK_UP else context.say(command.japanese, command.name) + " "
    example = context.example(name + command.example_ja, name + command.example_en)
    if not question.mentions:
        raise RefusalError(context.say("市区町村を指定してください", "Name a town"), example)
    if command is commands.COMPARE and len(question.areas) < 2:
        raise RefusalError(context.say("比べる市区町村を2つ以上指定してください", "Name two or more towns"), example)
    if len(question.places) > (most := MOST_POSTED if command.in_channel else MOST_COMPARED):
        raise RefusalError(
            context.say(f"一度に指定できるのは{most}か所までです", f"At most {most} places at a time"), example
        )
    return None


def answer(context: Context, question: Question) -> Reply:
    """Answer from what is held. Each kind's module loads when first needed, which keeps a cold start short."""
    command = question.command
    if command is commands.HELP:
        from bot.answers.help import show_help

        return show_help(context)
    if command is commands.EXPLAIN:
        from bot.answers.explain import explain

        return explain(context, question.argument)
    if command is commands.RANK:
        from bot.answers.rank import rank

        return rank(context, question)
    if command is commands.CHANGES:
        from bot.answers.changes import changes

        return changes(context, question, question.areas)
    if command is commands.POST:
        from bot.answers.digest import digest

        return digest(context, question.areas, question.asks, question.tier)
    if question.out_of_scope and not question.asks:
        reply = Reply(
            Status.INVALID, context.say("その基準は扱っていません", "That is not covered"), areas=question.areas
        )
        reply.lead.append(context.example("茅ヶ崎市 強風", "chigasaki gale"))
        offer_hazards(context, question, reply)
        return reply
    return _about_areas(context, question, _holding_cell(context, question))


def _about_areas(context: Context, question: Question, areas: list[Area]) -> Reply:
    if question.readings:
        from bot.answers.reach import reach, set_aside_incomparable

        set_aside_incomparable(question)
        if question.readings:
            return reach(context, question, areas)
    if len(areas) == 1 and not question.chart:
        return look_up(context, question, areas[0])
    from bot.answers.compare import bar_panels, compare
    from bot.answers.curves import landslide_panels

    reply = look_up(context, question, areas[0]) if len(areas) == 1 else compare(context, question, areas)
    if question.chart:
        curves = landslide_panels(context, areas, question.mesh) if Hazard.LANDSLIDE in question.hazards else []
        reply.chart = (reply.chart or bar_panels(context, reply.criteria)) + curves
    return reply


def _holding_cell(context: Context, question: Question) -> list[Area]:
    """A point decides between the parts of a split city."""
    areas = question.areas
    if not question.mesh or len(areas) == 1:
        return areas
    annexes = context.catalog.annexes
    return [
        area
        for area in areas
        if any(
            row.mesh == question.mesh
            for h in question.hazards
            for held in annexes.held(area, h).values()
            for row in held.rows
        )
    ] or areas


def annotate(context: Context, question: Question, reply: Reply) -> Reply:
    """Add what every reply owes the asker: each correction, and each word that went unused."""
    lead = [text for mention in question.mentions if (text := how_taken(context, mention))]
    lead += [context.say(*remark) for remark in question.remarks]
    if question.out_of_scope:
        names = context.listed(question.out_of_scope)
        lead.append(
            context.say(
                f"「{names}」は、気象警報・注意報の基準表にありません。",
                f"“{names}” is not in the weather warning tables.",
            )
        )
    zones = {rule.zone for _, criterion in reply.criteria for rule in criterion.rules} if question.unknown else ()
    if unknown := [excerpt(word, 30) for word in question.unknown if word not in zones]:
        words = excerpt(" ".join(unknown), 120)
        lead.append(
            context.say(
                f"「{words}」は分からなかったため、使っていません。", f"Not understood, so not used: “{words}”."
            )
        )
        reply.data["unknown"] = unknown
    if question.day and reply.criteria:
        reply.notes.insert(
            0, context.say(f"季節は{question.day}時点のものです。", f"Seasons are as on {question.day}.")
        )
    if len(reply.chart) > _MOST_PANELS:
        del reply.chart[_MOST_PANELS:]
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
    if reply.status is Status.OK and not question.command.in_channel and question.command is not commands.HELP:
        reply.share = "" if question.chart else question.retyped()
    return reply
