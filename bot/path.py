"""The one way from a text to its reply: understand, gather, answer, then add sources and caveats."""

from collections.abc import Awaitable, Callable, Coroutine
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, Protocol, TypeVar

from bot.answers.caveats import add_caveats
from bot.answers.citation import cite
from bot.answers.evidence import Evidence
from bot.answers.failures import explain_failure
from bot.channels.channel import Channel, Channels
from bot.command import AnyCommand, Places
from bot.commands.table import BY_NAME, IMPLIED
from bot.context import Asker, Context, RefusalError
from bot.gathering import Jma, Wants, gather
from bot.preconditions import turn_back
from bot.questions.model import Mention, Question
from bot.questions.parser import MAX_LENGTH, parse_question
from bot.questions.team_words import split_team_words
from bot.reply import Reply
from criteria.catalog import Catalog

R = TypeVar("R")
T = TypeVar("T")

_SHORT_TEXT = 40  # each unknown word costs a fuzzy search


class RunAside(Protocol):
    def __call__(self, work: Callable[[], T], /) -> Awaitable[T]: ...


async def _run_here(work: Callable[[], T]) -> T:
    return work()


class Means(NamedTuple):
    """What the steps may use. With the catalog alone they never wait, and need no event loop."""

    catalog: Catalog
    jma: Jma | None = None
    channels: Channels | None = None
    run_aside: RunAside = _run_here  # keeps slow work off an event loop


def without_waiting(steps: Coroutine[Any, Any, T]) -> T:
    """Run steps that never wait. Importing asyncio for them would slow every cold start."""
    try:
        steps.send(None)
    except StopIteration as finished:
        result: T = finished.value
        return result
    raise RuntimeError("these steps need an event loop")


def context_for(catalog: Catalog, asker: Asker) -> Context:
    return Context(catalog, catalog.clock().date(), asker.english_locale, asker)


async def reply_to(text: str, asker: Asker, means: Means) -> Reply:
    """Whatever happens, the result is a reply."""
    context, question = context_for(means.catalog, asker), Question()
    try:
        for _ in range(2):  # once more only if a fresh area list splits a town that was named
            command, question = await understand(text, context, means)
            context = _as_asked(context, command, question)
            channel = means.channels.open(context) if means.channels and asker.channel else None
            question = await _with_default_place(command, question, channel, means.catalog)
            question = command.refine(question)
            if refusal := turn_back(context, command, question, in_channel=channel is not None):
                return replace(refusal, command=command.name)
            request = command.request(context, question)
            context = await _gather(command.wants, request, context, means)
            if all(area.code in means.catalog.gazetteer.areas for area in question.areas):
                break
        if channel and command.act:
            reply = await command.act(context, request, channel)
        else:
            assert command.answer
            is_slow = command.reads_widely or question.topic.names_annex_hazard or question.topic.tier
            reply = await (means.run_aside if is_slow else _run_here)(
                partial(_answer, command.answer, request, context)
            )
        return add_caveats(context, question, reply, shareable=command.shareable and not command.needs.channel)
    except Exception as error:
        return replace(explain_failure(context, question, error), command=question.command or IMPLIED.name)


async def reply_to_request(
    wants: Callable[[Context, R], Wants],
    answer: Callable[[Evidence, R], Reply],
    request: R,
    context: Context,
    means: Means,
) -> Reply:
    """The same steps from the request onward, for a post that nobody typed."""
    context = await _gather(wants, request, context, means)
    return await means.run_aside(partial(_answer, answer, request, context))


async def understand(text: str, context: Context, means: Means) -> tuple[AnyCommand, Question]:
    if _is_too_long(text):
        reason = context.say(f"入力が長すぎます（{MAX_LENGTH}文字まで）", f"Too long: at most {MAX_LENGTH} characters")
        raise RefusalError(reason, context.example("茅ヶ崎市 強風", "chigasaki gale"))
    means.catalog.refresh()
    asker = context.asker
    parse = partial(
        parse_question,
        f"{asker.options} {text}",
        means.catalog.places,
        english_locale=asker.english_locale,
        now=means.catalog.clock(),
    )
    question = await (means.run_aside if len(text) > _SHORT_TEXT else _run_here)(parse)
    return BY_NAME[question.command], question


def _is_too_long(text: str) -> bool:
    """A team's note and mentions have limits of their own, and must leave room for thirty places."""
    return len(text) > MAX_LENGTH and (len(text) > 2 * MAX_LENGTH or len(split_team_words(text)[1]) > MAX_LENGTH)


def _as_asked(context: Context, command: AnyCommand, question: Question) -> Context:
    """In the question's language, and in its season."""
    day, period = question.day or context.day, question.period if command.syntax.by_season else None
    return replace(context, english=question.english, day=period.day_for(day) if period else day, period=period)


async def _with_default_place(
    command: AnyCommand, question: Question, channel: Channel | None, catalog: Catalog
) -> Question:
    if question.mentions or command.needs.places is not Places.REQUIRED or not channel:
        return question
    code = (await channel.state()).default_place
    return replace(question, mentions=(Mention(code, catalog.resolve(f"jma:{code}")),)) if code else question


async def _gather(wants: Callable[[Context, R], Wants], request: R, context: Context, means: Means) -> Context:
    return await gather(context, lambda known: wants(known, request), means.jma) if means.jma else context


def _answer(answer: Callable[[Evidence, R], Reply], request: R, context: Context) -> Reply:
    evidence = Evidence(context)
    return cite(evidence, answer(evidence, request))
