"""Carry out what commands do to a channel, through the database and the platform's poster."""

import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from sqlalchemy import Connection

from bot.answers.post_failures import why_not_posted
from bot.channels import announcements, moving, outbox, recent_areas, subscriptions
from bot.channels.channel import Channel, Edit, Person
from bot.channels.database import ChannelDatabase, claim
from bot.channels.model import ChannelState
from bot.channels.outbox import Priority
from bot.channels.poster import ChannelClosedError, Poster, post_now
from bot.context import ChannelRef, Context, RefusalError
from bot.reply import Reply

log = logging.getLogger(__name__)

_EVENT_MEMORY_SECONDS = 2 * 86400  # a platform may retry an event for a day


class ChannelCommands:
    def __init__(self, database: ChannelDatabase, posters: Mapping[str, Poster]) -> None:
        self._database = database
        self._posters = posters

    def open(self, context: Context) -> Channel:
        return _StoredChannel(self._database, self._posters, context)

    async def is_first_sight(self, event: str, now: float) -> bool:
        return await self._database.run(claim, f"event:{event}", now, _EVENT_MEMORY_SECONDS)

    async def adopt(self, platform: str, workspace: str) -> None:
        await self._database.run(moving.adopt_channels, platform, workspace)

    async def move(self, old: ChannelRef, new: ChannelRef) -> None:
        await self._database.run(moving.move_channel, old, new)

    async def reopen(self, ref: ChannelRef) -> None:
        await self._database.run(moving.reopen_channel, ref)

    async def remember_areas(self, asked: Mapping[Person, Sequence[str]], now: float) -> None:
        await self._database.run(recent_areas.remember, asked, now)

    async def recall_areas(self, person: Person, now: float) -> list[str]:
        return await self._database.run(recent_areas.recall, person, now)


class _StoredChannel:
    def __init__(self, database: ChannelDatabase, posters: Mapping[str, Poster], context: Context) -> None:
        assert context.asker.channel
        self._database = database
        self._posters = posters
        self._context = context
        self._ref = context.asker.channel

    async def state(self) -> ChannelState:
        return await self._database.run(subscriptions.read_channel, self._ref)

    async def post(self, reply: Reply) -> None:
        context, ref = self._context, self._ref
        try:
            await post_now(self._posters[ref.platform], ref.channel, self._signed(reply))
        except ChannelClosedError as closed:
            log.info("could not post to %s channel %s: %r", ref.platform, ref.channel, closed)
            cause = why_not_posted(context, str(closed))
            reason = context.say(f"このチャンネルに投稿できません（{cause}）", f"The bot cannot post here ({cause})")
            raise RefusalError(reason, context.say(*(closed.advice or context.asker.advice.inviting))) from closed
        except Exception as error:
            log.warning("could not post to %s channel %s: %r", ref.platform, ref.channel, error)
            raise RefusalError(
                context.say(
                    "投稿できたか確認できず、何も登録していません", "The post was not confirmed, and nothing was saved"
                ),
                context.say("少し待って、もう一度入力してください。", "Wait a moment and try again."),
            ) from error

    async def edit(self, change: Callable[[ChannelState], Edit]) -> Edit:
        return await self._database.run(self._edit, change)

    def _edit(self, connection: Connection, change: Callable[[ChannelState], Edit]) -> Edit:
        announcements.lock(connection)  # before the channel, in the order that announcing takes them
        channel_id = subscriptions.lock_channel(connection, self._ref)
        before = subscriptions.read_channel(connection, self._ref)
        edit = change(before)
        # What is announced from now on is measured from the criteria as they are now.
        added = {code for item in edit.state.subscriptions if not item.id for code in item.codes}
        announcements.announce(connection, self._context.catalog, added)
        subscriptions.write_channel(connection, channel_id, before, edit.state)
        if edit.reply:
            outbox.enqueue(
                connection,
                channel_id,
                self._signed(edit.reply),
                Priority.NOTICE,
                self._context.catalog.clock().timestamp(),
            )
        return edit

    def _signed(self, reply: Reply) -> Reply:
        return replace(reply, actor=self._context.asker.user, english=self._context.english)
