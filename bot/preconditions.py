"""Hold a question against what its command needs, before anything is fetched or changed."""

from dataclasses import replace

from bot.answers.caveats import add_caveats
from bot.answers.place_doubts import ask_which, confirm_guess, refuse_wide_region
from bot.command import AnyCommand, Places
from bot.context import Context, RefusalError
from bot.questions.model import Mention, Question
from bot.reply import Reply, Status
from criteria.places.model import Outcome
from criteria.text import excerpt


def turn_back(context: Context, command: AnyCommand, question: Question, *, in_channel: bool) -> Reply | None:
    """A question back to the asker, or None if the command can go ahead. Raises RefusalError if it never can."""
    if unsettled := _unsettled_place(command, question):
        choices = ask_which(context, question, unsettled, takes_regions=bool(command.needs.most_in_regions))
        return add_caveats(context, question, choices)
    if command.needs.places is Places.REQUIRED:
        _require_places(context, command, question)
    if not in_channel and not command.answer:
        reason = context.say(*context.asker.advice.needs_channel)
        raise RefusalError(reason, context.example("茅ヶ崎市 強風", "chigasaki gale"))
    if not (in_channel and command.act) or command.only_looks(question):
        return None
    if command.needs.manager and not context.asker.can_manage:
        raise RefusalError(
            context.say("この操作には「チャンネルの管理」権限が必要です", "This needs the Manage Channels permission"),
            context.say("権限のある人に依頼してください。", "Ask someone who has it."),
        )
    is_guess = command.needs.manager and any(mention.resolution.is_guess for mention in question.mentions)
    return _refuse_to_guess(context, command, question) or (confirm_guess(context, question) if is_guess else None)


def _unsettled_place(command: AnyCommand, question: Question) -> Mention | None:
    places = command.needs.places
    for mention in question.mentions if places is not Places.IGNORED else ():
        is_region = mention.resolution.region and mention.resolution.outcome is not Outcome.UNKNOWN
        if not mention.places and not (places is Places.REGIONS and is_region):
            return mention
    return None


def _require_places(context: Context, command: AnyCommand, question: Question) -> None:
    fewest, most = command.needs.fewest_areas, command.needs.most_places
    if not question.mentions:
        reason = context.say("市区町村を指定してください", "Name a town")
    elif len(question.areas) < fewest:
        reason = context.say("比べる市区町村を2つ以上指定してください", "Name two or more towns")
    elif any(mention.whole for mention in question.mentions):
        return refuse_wide_region(context, question, command.needs.most_in_regions)
    elif len(question.places) > most:
        reason = context.say(f"一度に指定できるのは{most}か所までです", f"At most {most} places at a time")
    else:
        return None
    raise RefusalError(reason, command.suggest(context))


def _refuse_to_guess(context: Context, command: AnyCommand, question: Question) -> Reply | None:
    """In a channel, a guess would be repeated for months."""
    leftovers = question.leftovers
    if not leftovers.unknown and not leftovers.out_of_scope:
        return None
    words = excerpt(" ".join(leftovers.unknown + leftovers.out_of_scope))
    title = context.say(
        f"「{words}」が分からないため、実行していません", f"Nothing was done: “{words}” was not understood"
    )
    named_in_title = replace(question, leftovers=leftovers._replace(unknown=()))
    return add_caveats(context, named_in_title, Reply(Status.INVALID, title, [command.suggest(context)]))
