"""Replies that stand in for an answer, because the answer would be to another question."""

from collections.abc import Sequence
from dataclasses import replace

from bot.answers.buttons import offer_hazards
from bot.command import AnyCommand
from bot.context import Context
from bot.questions.cues import Cue
from bot.questions.model import Question
from bot.reply import Choice, Link, Reply, Status
from criteria.jma import urls
from criteria.text import excerpt

_PAST_WEATHER = "https://www.data.jma.go.jp/stats/etrn/index.php"
_MOST_RIVALS = 3


def ask_about_words(context: Context, command: AnyCommand, question: Question, rivals: Sequence[AnyCommand]) -> Reply:
    """Name the words that could change the meaning, and offer the best readings."""
    doubts = question.leftovers.doubts
    words = excerpt(" ".join(doubt.quoted or doubt.text for doubt in doubts))
    if all(doubt.is_condition for doubt in doubts):
        name = context.say(command.japanese, command.name)
        title = context.say(f"「{words}」は、「{name}」では指定できません", f"“{words}” does not go with “{name}”")
    elif all(doubt.is_value for doubt in doubts):
        title = context.say(f"「{words}」は何の値ですか？", f"What does “{words}” measure?")
    else:
        title = context.say(f"「{words}」をどう読めばよいか分かりません", f"Not sure what “{words}” means here")
    lead = context.say(
        "意味が変わるかもしれないので、確認させてください。", "It could change the answer, so none is given yet."
    )
    reply = Reply(Status.AMBIGUOUS, title, [lead], areas=list(question.areas))
    reply.choices = _readings(context, command, question, rivals, words)
    if command.syntax.implied and question.topic.alternatives:
        offer_hazards(context, question.line, question.topic, reply)
    reply.lead.append(command.suggest(context))
    reply.data["unknown"] = [excerpt(doubt.text, 30) for doubt in doubts]
    return reply


def _readings(
    context: Context, command: AnyCommand, question: Question, rivals: Sequence[AnyCommand], words: str
) -> list[Choice]:
    doubts = question.leftovers.doubts
    line = _without_doubts(question).line
    choices = _with_each_reading(question)
    conditions = " ".join(doubt.text for doubt in doubts if doubt.is_condition)
    for rival in rivals[:_MOST_RIVALS] if conditions or command.syntax.implied else ():
        details = conditions if not rival.needs.channel else ""
        choices.append(Choice(context.say(*rival.summary), line._replace(command=rival.japanese, details=details).text))
    label = context.say(f"「{excerpt(words, 20)}」なしで調べる", f"Leave out “{excerpt(words, 20)}”")
    return [*choices, Choice(label, line.text)]


def _with_each_reading(question: Question) -> list[Choice]:
    line = _without_doubts(question).line
    return [
        Choice(reading, line._replace(details=f"{line.details} {reading}".strip()).text)
        for doubt in question.leftovers.doubts[:1]
        for reading in doubt.readings
    ]


def _without_doubts(question: Question) -> Question:
    return replace(question, leftovers=question.leftovers._replace(doubts=()))


def refuse_to_guess(
    context: Context, command: AnyCommand, question: Question, rivals: Sequence[AnyCommand] = ()
) -> Reply:
    """In a channel, a guess would be repeated for months."""
    leftovers = question.leftovers
    unread = [*(doubt.quoted or doubt.text for doubt in leftovers.doubts), *leftovers.unknown]
    words = excerpt(" ".join(unread))
    if command.syntax.sets_limits and not leftovers.unknown and all(doubt.is_value for doubt in leftovers.doubts):
        title = context.say(
            f"「{words}」は何の値ですか？ まだ実行していません", f"What does “{words}” measure? Nothing was done"
        )
    elif leftovers.unknown or not all(doubt.is_condition for doubt in leftovers.doubts):
        title = context.say(
            f"「{words}」が分からないため、実行していません", f"Nothing was done: “{words}” was not understood"
        )
    else:
        title = context.say(
            f"「{words}」は「{command.japanese}」では指定できないため、実行していません",
            f"Nothing was done: “{words}” does not go with “{command.name}”",
        )
    reply = Reply(Status.INVALID, title, [command.suggest(context)])
    reply.data["unknown"] = [excerpt(word, 30) for word in unread]
    line = question.line._replace(details="")
    others = (
        [
            rival
            for rival in rivals
            if not rival.syntax.implied and (not rival.needs.manager or Cue.STOP in question.cues)
        ][:_MOST_RIVALS]
        if question.is_order
        else []
    )
    reply.choices = [
        Choice(context.say(*rival.summary), line._replace(command=rival.japanese).text) for rival in others
    ]
    reply.choices += _with_each_reading(question) if command.syntax.sets_limits else []
    return reply


def offer_wish(context: Context, command: AnyCommand, question: Question) -> Reply:
    """Free text changes nothing in a channel. Its button does."""
    line = question.line
    towns = (
        context.listed([context.short(place) for place in question.places]) if "jma:" in line.places else line.places
    )
    shown = line._replace(command=context.say(command.japanese, command.name), places=towns, options="").text
    title = context.say(f"「{shown}」を実行しますか？", f"Run “{shown}”?")
    if context.asker.channel:
        lead = context.say(
            "まだ何も変えていません。ボタンを押すと実行します。", "Nothing has changed yet. The button does it."
        )
    else:
        lead = context.say(*context.asker.advice.needs_channel) + context.say(
            "。何も変えていません。", ". Nothing has changed."
        )
    button = Choice(context.say(*command.summary), line.text)
    return Reply(Status.AMBIGUOUS, title, [lead], choices=[button], areas=list(question.areas))


def no_record(context: Context, command: AnyCommand, question: Question) -> Reply:
    title = context.say(
        "過去の発表や観測の記録は持っていません", "This bot keeps no record of past warnings or weather"
    )
    lead = context.say("過去の記録は、気象庁のページで確認してください。", "Look them up on JMA's pages.")
    reply = Reply(Status.NO_DATA, title, [lead], areas=list(question.areas))
    reply.links = [Link(context.say("気象庁の過去の気象データ", "JMA's past weather data"), _PAST_WEATHER)]
    if question.areas:
        reply.links.append(
            Link(context.say("気象庁の警報ページ", "JMA's warnings"), urls.warnings_url(question.areas[0]))
        )
        line = _without_doubts(question).line._replace(details="")
        reply.choices = [Choice(context.say(*command.summary), line.text)]
    else:
        reply.lead.append(command.suggest(context))
    return reply


def other_product(context: Context, question: Question) -> Reply:
    """Say what it is and who issues it. No criterion of ours goes with it, since it would be taken for the answer."""
    products = [
        product for product in question.leftovers.products if not product.decision
    ] or question.leftovers.products
    names = context.listed([context.say(*product.name) for product in products])
    title = context.say(
        f"{names}は、気象警報・注意報の基準表にありません", f"{names} is not in the weather warning tables"
    )
    lead = [context.say(*product.issuer) for product in products]
    reply = Reply(
        Status.INVALID, title, [*lead, context.example("茅ヶ崎市 強風", "chigasaki gale")], areas=list(question.areas)
    )
    reply.links = [Link(context.say("気象庁の防災情報", "JMA's disaster information"), f"{urls.JMA_ORIGIN}/bosai/")]
    if question.areas:
        line = question.line._replace(command="")
        offer_hazards(
            context,
            line,
            question.topic._replace(asks=(), alternatives=() if question.readings else tuple(question.topic.hazards)),
            reply,
        )
    return reply
