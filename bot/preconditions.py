"""Hold a question against what its command needs, before anything is fetched or changed."""

from bot.answers import asking_back
from bot.answers.caveats import add_caveats
from bot.answers.place_doubts import ask_which, confirm_guess, refuse_wide_region
from bot.command import AnyCommand, Places
from bot.commands.table import BY_NAME
from bot.context import Context, RefusalError
from bot.questions.cues import Cue
from bot.questions.model import Mention, Question
from bot.reply import Reply
from criteria.places.model import Outcome


def turn_back(context: Context, command: AnyCommand, question: Question, *, in_channel: bool) -> Reply | None:
    """A question back to the asker, or None if the command can go ahead. Raises RefusalError if it never can."""
    if reply := _instead_of_an_answer(context, command, question):
        return add_caveats(context, question, reply)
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
    if question.leftovers.unknown:
        return add_caveats(context, question, asking_back.refuse_to_guess(context, command, question))
    is_guess = command.needs.manager and any(mention.resolution.is_guess for mention in question.mentions)
    return confirm_guess(context, question) if is_guess else None


def _instead_of_an_answer(context: Context, command: AnyCommand, question: Question) -> Reply | None:
    if _is_about_another_product(command, question):
        return asking_back.other_product(context, question)
    if unsettled := _unsettled_place(command, question):
        return ask_which(context, question, unsettled, takes_regions=bool(command.needs.most_in_regions))
    if (
        Cue.PAST in question.cues
        and Cue.PAST not in command.syntax.takes | command.syntax.sets_aside
        and not command.needs.channel
    ):
        return asking_back.no_record(context, command, question)
    if command.needs.places is Places.REQUIRED:
        _require_places(context, command, question)
    if question.leftovers.doubts:
        ask = asking_back.refuse_to_guess if command.needs.channel else asking_back.ask_about_words
        return ask(context, command, question, [BY_NAME[name] for name in question.leftovers.rivals])
    if question.is_wish and not command.only_looks(question):
        command.request(context, question)  # so that a button is offered only if it would work
        return asking_back.offer_wish(context, command, question)
    return None


def _is_about_another_product(command: AnyCommand, question: Question) -> bool:
    products = question.leftovers.products
    has_own_subject = (question.topic.is_named and question.mentions) or not (
        command.syntax.implied or question.is_order
    )
    return any(not product.decision or not has_own_subject for product in products)


def _unsettled_place(command: AnyCommand, question: Question) -> Mention | None:
    places = command.needs.places
    for mention in question.mentions if places is not Places.IGNORED else ():
        is_region = mention.resolution.region and mention.resolution.outcome is not Outcome.UNKNOWN
        if not mention.places and not (places is Places.REGIONS and is_region):
            return mention
    return None


def _require_places(context: Context, command: AnyCommand, question: Question) -> None:
    fewest, most = command.needs.fewest_areas, command.needs.most_places
    if not question.areas and command.needs.most_in_regions and Cue.WHERE in question.cues:
        reason = context.say(
            "都道府県か地方を指定してください（全国は一度に扱えません）", "Name a prefecture or a region"
        )
    elif not question.areas:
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
