"""Ask the core on behalf of someone in Slack, and deliver its reply."""

import asyncio
import logging
from typing import Any, NamedTuple

from aiohttp import ClientError
from slack_sdk.errors import SlackApiError, SlackClientError

from adapters.pictures import picture_of
from adapters.platform import too_long
from adapters.slack.advice import advice_for, after_failed_upload
from adapters.slack.directory import Directory
from adapters.slack.forms import buttons_beside
from adapters.slack.pings import PingFinder
from adapters.slack.poster import SlackPoster, error_of
from adapters.slack.recent import RecentTowns
from adapters.slack.render import render
from adapters.slack.responding import respond
from bot.channels.poster import RetryLaterError
from bot.context import Asker, ChannelRef
from bot.core import Bot, apology
from bot.reply import Reply, Status

log = logging.getLogger(__name__)

_RESPONSES_ALLOWED = 5  # for one response_url


class Delivery(NamedTuple):
    """How a reply goes through a response URL."""

    url: str
    share: bool = False
    replaces: bool = False
    thread: str | None = None


class Answerer:
    def __init__(self, bot: Bot, poster: SlackPoster, command: str) -> None:
        self.bot = bot
        self.client = poster.client
        self.command = command
        self.directory = Directory(poster.client)
        self.recent = RecentTowns(bot)
        self.workspace: str | None = None  # None in an organisation, where one app serves several
        self.organisation: str | None = None
        self._poster = poster

    def asker(self, team: str, channel: str, user: str, user_team: str) -> Asker:
        return Asker(
            self.command,
            ChannelRef("slack", team, channel),
            user,
            can_manage=True,
            uploads_are_public=True,
            advice=advice_for(channel),
            find_ping=PingFinder(self.directory, user, user_team, self.workspace, self.organisation).find,
        )

    def clicker(self, body: dict[str, Any], channel: str | None) -> Asker:
        """Who pressed a button or sent a form. Slack takes a user's ID for their direct messages with the bot."""
        user, team = body["user"], (body.get("team") or {}).get("id", "")
        return self.asker(self.workspace or team, channel or user["id"], user["id"], user.get("team_id", team))

    async def respond(self, text: str, asker: Asker, delivery: Delivery) -> None:
        """Privately, unless it is shared or in a thread: a response reaches a thread only if everyone can see it."""
        url, share, replaces, thread = delivery
        try:
            reply = await self.reply(text, asker, thread)
            public = bool(thread) or (share and reply.status is Status.OK)
            reply.actor = asker.user if public else ""
            messages = render(reply, shareable=not public, buttons=buttons_beside(reply))
            if len(messages) > _RESPONSES_ALLOWED:
                messages[_RESPONSES_ALLOWED - 1 :] = render(too_long(reply.english))
        except Exception:
            log.exception("could not answer a command")
            messages, public = render(apology()), bool(thread)
        for position, message in enumerate(messages):
            message["response_type"] = "in_channel" if public else "ephemeral"
            message["replace_original"] = replaces and not (public or position)
            await respond(self.client.session, url, message | ({"thread_ts": thread} if thread else {}))

    async def converse(self, text: str, asker: Asker, thread: str | None = None) -> None:
        """With an ordinary message, where there is no response URL."""
        assert asker.channel
        try:
            reply = await self.reply(text, asker, thread)
        except Exception:
            log.exception("could not answer a message")
            reply = apology()
        await self.tell(asker.channel.channel, reply, thread)

    async def tell(self, channel: str, reply: Reply, thread: str | None = None) -> None:
        for message in render(reply, buttons=buttons_beside(reply)):
            try:
                await self._poster.post(channel, message, thread)
            except RetryLaterError as limit:
                await asyncio.sleep(limit.seconds)
                await self._poster.post(channel, message, thread)

    async def reply(self, text: str, asker: Asker, thread: str | None = None) -> Reply:
        reply = await self.bot.respond(text, asker)
        self.recent.note(asker.user, reply)
        if asker.channel and (picture := await picture_of(reply)):
            await self._upload(reply, picture, asker.channel.channel, thread)
        return reply

    async def _upload(self, reply: Reply, picture: bytes, channel: str, thread: str | None) -> None:
        try:
            await self.client.files_upload_v2(
                channel=channel,
                thread_ts=thread,
                file=picture,
                filename="criteria.png",
                title=reply.title,
                alt_txt=reply.title,
            )
        except (SlackClientError, ClientError, TimeoutError) as error:
            reason = error_of(error) if isinstance(error, SlackApiError) else type(error).__name__
            log.warning("could not upload a picture (%s)", reason)
            japanese, english = after_failed_upload(channel, reason)
            reply.lead.append(
                f"Could not upload the picture. {english}"
                if reply.english
                else f"画像を投稿できませんでした。{japanese}"
            )
