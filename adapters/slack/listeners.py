"""Slack's commands, clicks and mentions: acknowledge, ask the core, deliver."""

import asyncio
import logging
import re
from typing import Any, NamedTuple

from aiohttp import ClientError
from slack_bolt.async_app import AsyncAck, AsyncApp
from slack_sdk.errors import SlackApiError, SlackClientError

from adapters.pictures import picture_of
from adapters.slack.advice import advice_for, after_failed_upload
from adapters.slack.poster import SlackPoster, error_of
from adapters.slack.render import RUN, SHARE, render
from adapters.slack.responding import respond
from bot.channels.poster import RetryLaterError
from bot.context import Asker, ChannelRef
from bot.core import Bot, apology
from bot.reply import Reply, Status
from criteria.errors import StoreError

log = logging.getLogger(__name__)

_RESPONSES_ALLOWED = 5  # for one response_url
_ANGLE_TOKEN = re.compile(r"<(?:[@#!]|https?:|tel:|mailto:)[^<>|]*(?:\|([^<>]*))?>")


def plain_text(text: str) -> str:
    """Undo Slack's encoding. A link keeps its label: phones turn postal codes into tel: links."""
    text = _ANGLE_TOKEN.sub(lambda token: token[1] or token[0], text)
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


class _How(NamedTuple):
    share: bool = False
    replaces: bool = False
    thread: str | None = None


class Listeners:
    def __init__(self, bot: Bot, poster: SlackPoster, command: str) -> None:
        self._bot = bot
        self._poster = poster
        self._command = command
        self._workspace: str | None = None

    async def settle_in(self, workspace: str) -> None:
        """Take this as the app's one workspace, and merge what shared channels left under others."""
        self._workspace = workspace
        try:
            if self._bot.channels:
                await self._bot.channels.adopt("slack", workspace)
        except StoreError as error:  # look-ups must work meanwhile; the next connection tries again
            log.warning("%s", error)

    def register(self, app: AsyncApp) -> None:
        app.command(re.compile("/.+"))(self.on_command)  # Slack sends an app only its own, whatever it was named
        app.action(re.compile(f"{RUN}:.+|{SHARE}"))(self.on_click)
        app.event("app_mention")(self.on_mention)
        app.event("channel_id_changed")(self.on_new_channel_id)
        app.event("member_joined_channel")(self.on_join)

    async def on_command(self, ack: AsyncAck, command: dict[str, Any]) -> None:
        await ack()
        asker = self._asker(command["team_id"], command["channel_id"], command["user_id"])._replace(
            prefix=command["command"]
        )
        await self._answer(plain_text(command.get("text", "")), asker, command["response_url"], _How())

    async def on_click(self, ack: AsyncAck, body: dict[str, Any], action: dict[str, Any]) -> None:
        await ack()
        text = action.get("value") or action["selected_option"]["value"]
        asker = self._asker(self._workspace or body["team"]["id"], body["channel"]["id"], body["user"]["id"])
        container = body.get("container", {})
        thread = container.get("thread_ts") or body.get("message", {}).get("thread_ts")
        # A private reply gives way to the next; a message that others can see stays as it is.
        replaces = bool(container.get("is_ephemeral"))
        how = _How(share=action["action_id"] == SHARE, replaces=replaces, thread=None if replaces else thread)
        await self._answer(text, asker, body["response_url"], how)

    async def on_mention(self, body: dict[str, Any], event: dict[str, Any], context: dict[str, Any]) -> None:
        if event.get("bot_id") or not await self._is_first_sight(f"{event['channel']}:{event['ts']}"):
            return
        text = re.sub(rf"<@{context.get('bot_user_id') or '[A-Z0-9]+'}(?:\|[^<>]*)?>", " ", event.get("text", ""))
        asker = self._asker(self._own_workspace(body), event["channel"], event["user"])
        thread = event.get("thread_ts") or event["ts"]
        try:
            messages = render(await self._reply(plain_text(text), asker, thread))
        except Exception:
            log.exception("could not answer a mention")
            messages = render(apology())
        for message in messages:
            try:
                await self._poster.post(event["channel"], message, thread)
            except RetryLaterError as limit:
                await asyncio.sleep(limit.seconds)
                await self._poster.post(event["channel"], message, thread)

    async def on_new_channel_id(self, body: dict[str, Any], event: dict[str, Any]) -> None:
        old, new = (
            ChannelRef("slack", self._own_workspace(body), event[key]) for key in ("old_channel_id", "new_channel_id")
        )
        if self._bot.channels:
            await self._bot.channels.move(old, new)

    async def on_join(self, body: dict[str, Any], event: dict[str, Any], context: dict[str, Any]) -> None:
        if self._bot.channels and event.get("user") == context.get("bot_user_id"):
            await self._bot.channels.reopen(ChannelRef("slack", self._own_workspace(body), event["channel"]))

    def _own_workspace(self, body: dict[str, Any]) -> str:
        """In a shared channel, an event's own team may be the other side's."""
        authorised = (body.get("authorizations") or [{}])[0].get("team_id")
        return str(self._workspace or authorised or body["team_id"])

    def _asker(self, team: str, channel: str, user: str) -> Asker:
        ref = ChannelRef("slack", team, channel)
        return Asker(self._command, ref, user, can_manage=True, uploads_are_public=True, advice=advice_for(channel))

    async def _is_first_sight(self, event: str) -> bool:
        try:
            now = self._bot.catalog.clock().timestamp()
            return not self._bot.channels or await self._bot.channels.is_first_sight(f"slack:{event}", now)
        except StoreError as error:  # a second answer is better than none
            log.warning("%s", error)
            return True

    async def _answer(self, text: str, asker: Asker, url: str, how: _How) -> None:
        try:
            reply = await self._reply(text, asker, how.thread)
            shared = how.share and reply.status is Status.OK
            reply.actor = asker.user if shared or how.thread else ""
            messages = render(reply, shareable=not (shared or how.thread))
            if len(messages) > _RESPONSES_ALLOWED:
                messages[_RESPONSES_ALLOWED - 1 :] = render(_too_long(reply.english))
        except Exception:
            log.exception("could not answer a command")
            messages, shared = render(apology()), False
        public = shared or how.thread  # a response reaches a thread only if everyone can see it
        for position, message in enumerate(messages):
            message["response_type"] = "in_channel" if public else "ephemeral"
            message["replace_original"] = how.replaces and not (public or position)
            await respond(self._poster.client.session, url, message | ({"thread_ts": how.thread} if how.thread else {}))

    async def _reply(self, text: str, asker: Asker, thread: str | None = None) -> Reply:
        reply = await self._bot.respond(text, asker)
        if asker.channel and (picture := await picture_of(reply)):
            await self._upload(reply, picture, asker.channel.channel, thread)
        return reply

    async def _upload(self, reply: Reply, picture: bytes, channel: str, thread: str | None) -> None:
        try:
            await self._poster.client.files_upload_v2(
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


def _too_long(english: bool) -> Reply:
    if english:
        return Reply(Status.INVALID, "The rest is too long to show", ["Ask about fewer places or hazards."])
    return Reply(Status.INVALID, "続きは長すぎて表示できません", ["場所か現象を絞って、もう一度入力してください。"])
