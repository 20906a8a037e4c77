"""The bot: text in, a reply out, whatever happens."""

import logging
from collections import Counter
from collections.abc import Callable
from datetime import timedelta
from typing import TYPE_CHECKING, TypeVar

from bot import commands
from bot.answers import router
from bot.context import Asker, Context, RefusalError
from bot.questions.model import Mention, Question
from bot.questions.parser import MAX_LENGTH, parse_question
from bot.reply import Reply, Status
from criteria.catalog import Catalog
from criteria.errors import StoreError
from criteria.places.model import Area

if TYPE_CHECKING:  # these bring asyncio, aiohttp and SQLAlchemy, which a plain look-up must not wait for
    from bot.channels.commands import ChannelCommands
    from bot.online import Online

log = logging.getLogger(__name__)
T = TypeVar("T")

NOTICES_FRESH_FOR = timedelta(hours=1)
_SHORT_TEXT = 40
_ANYONE = Asker()


class Bot:
    def __init__(
        self,
        catalog: Catalog,
        online: "Online | None" = None,
        channels: "ChannelCommands | None" = None,
        commands_a_minute: int = 60,
    ) -> None:
        self.catalog = catalog
        self.online = online
        self.channels = channels
        self._commands_a_minute = commands_a_minute
        self._minute = 0
        self._asked: Counter[tuple[object, str]] = Counter()

    def answer(self, text: str, asker: Asker = _ANYONE) -> Reply:
        """Answer from what is held, with no network and no channel."""
        context, question = self._context(asker), Question()
        try:
            question = self._parse(text, context)
            return router.annotate(
                context, question, router.unsettled(context, question) or self._from_held(context, question)
            )
        except Exception as error:
            return explain_failure(context, question, error)

    async def respond(self, text: str, asker: Asker = _ANYONE) -> Reply:
        """Answer, fetching from JMA and acting on the channel as the question needs."""
        context, question = self._context(asker), Question()
        try:
            self._count(context)
            question = await self._understand(text, context)
            if await self._fetch_for(context, question):
                question = await self._understand(text, context)
                await self._fetch_for(context, question)
            reply = router.unsettled(context, question) or await self._carry_out(context, question)
            return router.annotate(context, question, reply)
        except Exception as error:
            return explain_failure(context, question, error)

    def would_fetch(self, text: str) -> bool:
        """Whether JMA could add to what `answer` gives."""
        try:
            question = self._parse(text, self._context(_ANYONE))
            areas = question.areas if router.needs_place(question) else []
            lacks_table = any(not self.catalog.edition(area.code) for area in areas)
            return question.command is commands.NOW or lacks_table or bool(areas_to_check(self.catalog, question))
        except (RefusalError, StoreError):
            return False

    def _context(self, asker: Asker) -> Context:
        background = bool(self.online and self.online.background)
        return Context(
            self.catalog, self.catalog.clock().date(), asker.english_locale, asker, bool(self.online), background
        )

    def _parse(self, text: str, context: Context) -> Question:
        if len(text) > MAX_LENGTH:
            reason = context.say(
                f"入力が長すぎます（{MAX_LENGTH}文字まで）", f"Too long: at most {MAX_LENGTH} characters"
            )
            raise RefusalError(reason, context.example("茅ヶ崎市 強風", "chigasaki gale"))
        self.catalog.refresh()
        question = parse_question(
            f"{context.asker.options} {text}", self.catalog.places, english_locale=context.asker.english_locale
        )
        context.english, context.day = question.english, question.day or context.day
        return question

    async def _understand(self, text: str, context: Context) -> Question:
        # Each unknown word costs a fuzzy search, so a long text must not hold up the event loop.
        question = (
            await _in_thread(self._parse, text, context) if len(text) > _SHORT_TEXT else self._parse(text, context)
        )
        channel = context.asker.channel
        lacks_place = not question.mentions and router.needs_place(question)
        if lacks_place and self.channels and channel and (code := await self.channels.default_place(channel)):
            question.mentions.append(Mention(code, self.catalog.resolve(f"jma:{code}")))
        return question

    async def _fetch_for(self, context: Context, question: Question) -> bool:
        """True if JMA's area list turned out to split one of the places, so that it must be resolved again."""
        if not self.online or not router.needs_place(question) or router.unsettled(context, question):
            return False
        await self.online.prepare(context, question)
        return any(area.code not in self.catalog.gazetteer.areas for area in question.areas)

    async def _carry_out(self, context: Context, question: Question) -> Reply:
        if question.command.in_channel and self.channels and context.asker.channel:
            return await self.channels.run(context, question)
        if question.command is commands.NOW and self.online:
            return await self.online.now(context, question.areas)
        if question.command is commands.RANK or question.names_annex_hazard or question.tier:
            return await _in_thread(self._from_held, context, question)  # these read many rows
        return self._from_held(context, question)

    def _from_held(self, context: Context, question: Question) -> Reply:
        if question.command is commands.NOW:
            from bot.answers.in_force import FeedState, in_force

            problem = context.say("オフラインで動作中", "running offline")
            return in_force(
                context,
                question.areas,
                {a.code: FeedState(self.catalog.feed(a.office), problem) for a in question.areas},
            )
        if question.command.in_channel and question.command is not commands.POST:
            reason = context.say(
                "このコマンドは Slack か Discord のチャンネルで使います",
                "This command is for a Slack or Discord channel",
            )
            raise RefusalError(reason, context.example("茅ヶ崎市 強風", "chigasaki gale"))
        return router.answer(context, question)

    def _count(self, context: Context) -> None:
        asker = context.asker
        if (minute := int(self.catalog.clock().timestamp() // 60)) != self._minute:
            self._minute, self._asked = minute, Counter()
        key = (asker.channel and asker.channel.platform, asker.user)
        self._asked[key] += bool(asker.user)
        if self._asked[key] > self._commands_a_minute:
            limit = self._commands_a_minute
            raise RefusalError(
                context.say(f"コマンドは1人につき1分間に{limit}回までです", f"At most {limit} commands a minute"),
                context.say("1分ほど待ってから、もう一度入力してください。", "Wait a minute, then try again."),
            )


async def _in_thread(work: Callable[..., T], *arguments: object) -> T:
    import asyncio

    return await asyncio.to_thread(work, *arguments)


def areas_to_check(catalog: Catalog, question: Question) -> list[Area]:
    """The areas whose notices of provisional criteria should be read again before this question is answered."""
    if not question.names_annex_hazard or not router.needs_place(question):
        return []
    oldest = catalog.clock() - NOTICES_FRESH_FOR
    return [area for area in question.areas if (catalog.notices(area)[1] or oldest) <= oldest]


def explain_failure(context: Context, question: Question, error: Exception) -> Reply:
    """The one place where errors become replies."""
    if isinstance(error, RefusalError):
        return router.annotate(context, question, Reply(Status.INVALID, error.reason, [error.advice]))
    if isinstance(error, StoreError):
        log.error("%s", error)
        title = context.say("保存データを読み書きできませんでした", "The stored data could not be used")
        advice = context.say(
            "少し待ってもう一度試してください。続く場合は、管理者が criteria doctor を実行してください。",
            "Try again shortly. If it goes on, have an operator run criteria doctor.",
        )
        return Reply(Status.NO_DATA, title, [advice], english=context.english)
    log.error("could not answer a %s question", question.command.name, exc_info=error)
    return apology(context.english)


def apology(english: bool = False) -> Reply:
    if english:
        return Reply(
            Status.INVALID,
            "Sorry, something went wrong",
            ["Try again. If it goes on, tell the operator."],
            english=True,
        )
    return Reply(
        Status.INVALID,
        "申し訳ありません。内部エラーで回答できませんでした",
        ["もう一度試し、続く場合は管理者に連絡してください。"],
    )
