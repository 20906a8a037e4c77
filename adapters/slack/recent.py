"""Each user's recent towns, for App Home. They are saved behind the replies, so that no look-up waits for them."""

import asyncio
import logging
from contextlib import suppress

from bot.channels.channel import MOST_RECENT, Person, latest_areas
from bot.command import Places
from bot.commands.table import BY_NAME
from bot.core import Bot
from bot.reply import Reply, Status
from criteria.errors import StoreError
from criteria.places.model import Area

log = logging.getLogger(__name__)

_PAUSE_SECONDS = 0.5  # between saves, so that a rush of questions is one transaction
_LAST_SAVE_SECONDS = 2
_MOST_UNSAVED = 200  # people; the warnings share the database, and must not wait behind a long save


class RecentTowns:
    def __init__(self, bot: Bot) -> None:
        self._bot = bot
        self._unsaved: dict[Person, list[str]] = {}
        self._saving: asyncio.Task[None] | None = None

    def note(self, user: str, reply: Reply) -> None:
        """Only towns that were asked about count: not the candidates of a doubt, a ranking's, or a whole region's."""
        is_answered = reply.status in (Status.OK, Status.NO_DATA) and 0 < len(reply.areas) <= MOST_RECENT
        if not is_answered or BY_NAME[reply.command].needs.places is not Places.REQUIRED:
            return
        person = Person("slack", user)
        if person in self._unsaved or len(self._unsaved) < _MOST_UNSAVED:
            self._unsaved[person] = latest_areas([area.code for area in reply.areas], self._unsaved.get(person, ()))
        if not self._saving or self._saving.done():
            self._saving = asyncio.create_task(self._keep_saving())

    async def of(self, user: str) -> list[Area]:
        person, catalog = Person("slack", user), self._bot.catalog
        unsaved, stored = self._unsaved.get(person, ()), []
        try:
            if self._bot.channels:
                stored = await self._bot.channels.recall_areas(person, catalog.clock().timestamp())
        except StoreError as error:  # the rest of App Home is still of use
            log.warning("%s", error)
        known = catalog.gazetteer.areas
        return [known[code] for code in latest_areas(unsaved, stored) if code in known]

    async def close(self) -> None:
        if self._saving:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._saving, _LAST_SAVE_SECONDS)
            self._saving = None

    async def _keep_saving(self) -> None:
        while self._unsaved and self._bot.channels:
            asked, self._unsaved = self._unsaved, {}
            try:
                await self._bot.channels.remember_areas(asked, self._bot.catalog.clock().timestamp())
            except StoreError as error:
                log.warning("could not save recent towns: %s", error)
            await asyncio.sleep(_PAUSE_SECONDS)
