"""Get from JMA what an answer wants."""

import asyncio
from dataclasses import replace

from bot.context import Context
from bot.gathering import Wants
from criteria.store.fetcher import Fetcher


class Online:
    def __init__(self, fetcher: Fetcher, poll_seconds: float = 10) -> None:
        self._fetcher = fetcher
        self._poll_seconds = poll_seconds
        self.background = fetcher.background

    async def fetch(self, context: Context, wants: Wants) -> Context:
        """A failure is no error: it is left in the context, for the answer to say."""
        fresh = {file: copy for file in wants.files if (copy := self._fetcher.fresh(file, self._poll_seconds))}
        if len(fresh) == len(wants.files) and not (wants.tables or wants.pdfs or wants.annexes):
            return replace(context, copies={**context.copies, **fresh})  # without the cost of a task for each file
        files = asyncio.gather(*(self._fetcher.get(file, self._poll_seconds) for file in wants.files))
        failures, copies = await asyncio.gather(self._fetcher.tables(wants.tables), files)
        failures |= await self._fetcher.tables(wants.pdfs, even_if_held=True)
        for area in wants.annexes:
            self._fetcher.follow_up(area)
        return replace(
            context,
            failures={**context.failures, **failures},
            copies={**context.copies, **dict(zip(wants.files, copies, strict=True))},
        )
