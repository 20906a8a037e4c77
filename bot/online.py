"""What a question gets from JMA before it is answered."""

import asyncio
from contextlib import suppress

from bot import commands
from bot.answers.in_force import FeedState, in_force
from bot.context import Context
from bot.core import areas_to_check
from bot.questions.model import Question
from bot.reply import Reply
from criteria.errors import CriteriaError, UnreachableError
from criteria.places.model import Area
from criteria.store.fetcher import Fetcher


class Online:
    def __init__(self, fetcher: Fetcher, poll_seconds: float = 60) -> None:
        self._fetcher = fetcher
        self._poll_seconds = poll_seconds
        self.background = fetcher.background

    async def prepare(self, context: Context, question: Question) -> None:
        """Fetch missing tables, and the notices that could overrule them. A failure is left in the context."""
        areas = question.areas
        context.failures |= await self._fetcher.tables(areas)
        if context.failures:
            return
        if question.command is commands.WATCH:  # the feed speaks of a split city's parts only
            with suppress(CriteriaError):
                await self._fetcher.area_list()
        for area in areas if question.names_annex_hazard else ():
            self._fetcher.follow_up(area)
        with suppress(CriteriaError):  # the answer then says that notices were not checked
            for office in dict.fromkeys(area.office for area in areas_to_check(context.catalog, question)):
                await self._fetcher.feed(office, self._poll_seconds)

    async def now(self, context: Context, areas: list[Area]) -> Reply:
        feeds: dict[str, FeedState] = {}
        unreachable = None
        for area in areas:
            try:
                if unreachable:
                    raise unreachable
                fetched = await self._fetcher.feed(area.office, self._poll_seconds)
                doubt = context.say(
                    "届いたデータが古いか、この区域が欠けています", "the file is old, or lacks this area"
                )
                feeds[area.code] = FeedState(fetched.feed, "" if fetched.is_current_for(area.code) else doubt)
            except CriteriaError as error:
                feeds[area.code] = FeedState(context.catalog.feed(area.office), str(error))
                unreachable = error if isinstance(error, UnreachableError) else None
        return await asyncio.to_thread(in_force, context, areas, feeds)
