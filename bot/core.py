"""The bot: text in, a reply out, whatever happens. Each method is an entrance to the steps in `bot.path`."""

from collections import Counter
from collections.abc import Callable
from typing import TypeVar

from bot.answers.failures import apology as apology
from bot.channels.channel import Channels
from bot.context import Asker, RefusalError
from bot.gathering import Jma, still_wanted
from bot.meter import Meter
from bot.path import Means, context_for, reply_to, understand, without_waiting
from bot.preconditions import turn_back
from bot.reply import Reply, Status
from criteria.catalog import Catalog
from criteria.errors import StoreError

T = TypeVar("T")

_ANYONE = Asker()


class Bot:
    def __init__(
        self,
        catalog: Catalog,
        online: Jma | None = None,
        channels: Channels | None = None,
        commands_a_minute: int = 60,
        meter: Meter | None = None,
    ) -> None:
        self.catalog = catalog
        self.online = online
        self.channels = channels
        self._commands_a_minute = commands_a_minute
        self._meter = meter or Meter()
        self._minute = 0
        self._asked: Counter[tuple[object, str]] = Counter()

    def answer(self, text: str, asker: Asker = _ANYONE, *, jma: Jma | None = None) -> Reply:
        """Answer with no event loop and no channel: from what is held, or through a `jma` that blocks."""
        return without_waiting(reply_to(text, asker, Means(self.catalog, jma)))

    async def respond(self, text: str, asker: Asker = _ANYONE) -> Reply:
        """Answer, fetching from JMA and acting on the channel as the question needs."""
        if self._is_over_limit(asker):
            reply = self._too_many(asker)
        else:
            reply = await reply_to(text, asker, Means(self.catalog, self.online, self.channels, in_thread))
        self._meter.command(reply.status)
        return reply

    def would_fetch(self, text: str) -> bool:
        """Whether JMA could add to what `answer` gives."""
        context = context_for(self.catalog, _ANYONE)
        try:
            command, question = without_waiting(understand(text, context, Means(self.catalog)))
            if turn_back(context, command, question, in_channel=False):
                return False
            wanted = still_wanted(context, command.wants(context, command.request(context, question)))
        except (RefusalError, StoreError):
            return False
        return bool(wanted.tables or wanted.files or wanted.pdfs)

    def _is_over_limit(self, asker: Asker) -> bool:
        if (minute := int(self.catalog.clock().timestamp() // 60)) != self._minute:
            self._minute, self._asked = minute, Counter()
        key = (asker.channel and asker.channel.platform, asker.user)
        self._asked[key] += bool(asker.user)
        return self._asked[key] > self._commands_a_minute

    def _too_many(self, asker: Asker) -> Reply:
        context, limit = context_for(self.catalog, asker), self._commands_a_minute
        return Reply(
            Status.INVALID,
            context.say(f"コマンドは1人につき1分間に{limit}回までです", f"At most {limit} commands a minute"),
            [context.say("1分ほど待ってから、もう一度入力してください。", "Wait a minute, then try again.")],
            english=context.english,
            day=context.day,
        )


async def in_thread(work: Callable[[], T]) -> T:
    import asyncio  # only a caller that has an event loop gets here, so a plain look-up never loads it

    return await asyncio.to_thread(work)
