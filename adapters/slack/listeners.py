"""Slack's commands, clicks, messages and channel events: acknowledge, and hand each to the core."""

import logging
import re
from typing import Any

from slack_bolt.async_app import AsyncAck, AsyncApp

from adapters.slack.answering import Answerer, Delivery
from adapters.slack.encoding import decode
from adapters.slack.render import RUN, SHARE
from bot.context import ChannelRef
from criteria.errors import StoreError

log = logging.getLogger(__name__)

_WRITTEN_BY_HAND = (None, "file_share", "thread_broadcast")  # the other subtypes are edits, deletions and notices


class Listeners:
    def __init__(self, answerer: Answerer) -> None:
        self._answerer = answerer
        self._bot = answerer.bot

    def register(self, app: AsyncApp) -> None:
        app.command(re.compile("/.+"))(self.on_command)  # Slack sends an app only its own, whatever it was named
        app.action(re.compile(f"^({RUN}:.+|{SHARE})$"))(self.on_click)
        app.event("app_mention")(self.on_mention)
        app.event("message")(self.on_direct_message)
        app.event("channel_id_changed")(self.on_new_channel_id)
        app.event("member_joined_channel")(self.on_join)

    async def on_command(self, ack: AsyncAck, command: dict[str, Any]) -> None:
        await ack()
        team = command["team_id"]
        asker = self._answerer.asker(team, command["channel_id"], command["user_id"], user_team=team)
        text, delivery = decode(command.get("text", "")), Delivery(command["response_url"])
        await self._answerer.respond(text, asker._replace(prefix=command["command"]), delivery)

    async def on_click(self, ack: AsyncAck, body: dict[str, Any], action: dict[str, Any]) -> None:
        await ack()
        text = action.get("value") or action["selected_option"]["value"]
        if view := body.get("view"):  # App Home, which has its user's direct messages for a channel
            await self._answerer.converse(text, self._answerer.clicker(body, view.get("private_metadata")))
            return
        container = body.get("container", {})
        thread = container.get("thread_ts") or body.get("message", {}).get("thread_ts")
        # A private reply gives way to the next; a message that others can see stays as it is.
        replaces = bool(container.get("is_ephemeral"))
        delivery = Delivery(body["response_url"], action["action_id"] == SHARE, replaces, None if replaces else thread)
        await self._answerer.respond(text, self._answerer.clicker(body, body["channel"]["id"]), delivery)

    async def on_mention(self, body: dict[str, Any], event: dict[str, Any], context: dict[str, Any]) -> None:
        await self._on_message(body, event, context, event.get("thread_ts") or event["ts"])

    async def on_direct_message(self, body: dict[str, Any], event: dict[str, Any], context: dict[str, Any]) -> None:
        if event.get("channel_type") == "im" and event.get("subtype") in _WRITTEN_BY_HAND:
            await self._on_message(body, event, context, event.get("thread_ts"))

    async def _on_message(
        self, body: dict[str, Any], event: dict[str, Any], context: dict[str, Any], thread: str | None
    ) -> None:
        if event.get("bot_id") or not await self._is_first_sight(f"{event['channel']}:{event['ts']}"):
            return
        text = re.sub(rf"<@{context.get('bot_user_id')}(?:\|[^<>]*)?>", " ", event.get("text", ""))
        user_team = event.get("user_team") or event.get("team") or body["team_id"]
        asker = self._answerer.asker(self._own_workspace(body), event["channel"], event["user"], user_team)
        await self._answerer.converse(decode(text), asker, thread)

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
        return str(self._answerer.workspace or authorised or body["team_id"])

    async def _is_first_sight(self, event: str) -> bool:
        try:
            now = self._bot.catalog.clock().timestamp()
            return not self._bot.channels or await self._bot.channels.is_first_sight(f"slack:{event}", now)
        except StoreError as error:  # a second answer is better than none
            log.warning("%s", error)
            return True
