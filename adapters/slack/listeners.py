"""Slack's commands, clicks and mentions: acknowledge, ask the core, deliver."""

import asyncio
import logging
import re
from typing import Any

from slack_bolt.async_app import AsyncAck, AsyncApp
from slack_sdk.errors import SlackApiError
from slack_sdk.webhook.async_client import AsyncWebhookClient

from adapters.slack.poster import SlackPoster, error_of
from adapters.slack.render import RUN, SHARE, Message, render
from bot.channels.poster import RetryLaterError
from bot.charts import draw_chart
from bot.context import Advice, Asker, ChannelRef
from bot.core import Bot, apology
from bot.reply import Reply, Status
from criteria.errors import StoreError

log = logging.getLogger(__name__)

_RESPONSES_ALLOWED = 5  # for one response_url
_ADVICE = Advice(
    typing=("{prefix} の直後は半角スペースにしてください。", "Put a plain space after {prefix}."),
    inviting=(
        "このチャンネルで /invite @criteria と入力してボットを招待し、もう一度試してください。",
        "Type /invite @criteria in this channel, then try again.",
    ),
)
_ANGLE_TOKEN = re.compile(r"<(?:[@#!]|https?:|tel:|mailto:)[^<>|]*(?:\|([^<>]*))?>")


def plain_text(text: str) -> str:
    """Undo Slack's encoding. A link keeps its label: phones turn postal codes into tel: links."""
    text = _ANGLE_TOKEN.sub(lambda token: token[1] or token[0], text)
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


class Listeners:
    def __init__(self, bot: Bot, poster: SlackPoster, command: str) -> None:
        self._bot = bot
        self._poster = poster
        self._command = command

    def register(self, app: AsyncApp) -> None:
        app.command(re.compile("/.+"))(self.on_command)  # Slack sends an app only its own, whatever it was named
        app.action(re.compile(f"{RUN}:.+|{SHARE}"))(self.on_click)
        app.event("app_mention")(self.on_mention)

    async def on_command(self, ack: AsyncAck, command: dict[str, Any]) -> None:
        await ack()
        asker = self._asker(command["team_id"], command["channel_id"], command["user_id"])._replace(
            prefix=command["command"]
        )
        await self._answer(plain_text(command.get("text", "")), asker, command["response_url"])

    async def on_click(self, ack: AsyncAck, body: dict[str, Any], action: dict[str, Any]) -> None:
        await ack()
        text = action.get("value") or action["selected_option"]["value"]
        asker = self._asker(body["team"]["id"], body["channel"]["id"], body["user"]["id"])
        # A private reply gives way to the next; a message that others can see stays as it is.
        replaces = bool(body.get("container", {}).get("is_ephemeral"))
        await self._answer(text, asker, body["response_url"], share=action["action_id"] == SHARE, replaces=replaces)

    async def on_mention(self, body: dict[str, Any], event: dict[str, Any], context: dict[str, Any]) -> None:
        if event.get("bot_id") or not await self._is_first_sight(f"{event['channel']}:{event['ts']}"):
            return
        text = re.sub(rf"<@{context.get('bot_user_id') or '[A-Z0-9]+'}(?:\|[^<>]*)?>", " ", event.get("text", ""))
        asker = self._asker(body["team_id"], event["channel"], event["user"])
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

    def _asker(self, team: str, channel: str, user: str) -> Asker:
        return Asker(
            self._command,
            ChannelRef("slack", team, channel),
            user,
            can_manage=True,
            uploads_are_public=True,
            advice=_ADVICE,
        )

    async def _is_first_sight(self, event: str) -> bool:
        try:
            now = self._bot.catalog.clock().timestamp()
            return not self._bot.channels or await self._bot.channels.is_first_sight(f"slack:{event}", now)
        except StoreError as error:  # a second answer is better than none
            log.warning("%s", error)
            return True

    async def _answer(self, text: str, asker: Asker, url: str, *, share: bool = False, replaces: bool = False) -> None:
        try:
            reply = await self._reply(text, asker)
            public = share and reply.status is Status.OK
            reply.actor = asker.user if public else ""
            messages = render(reply, shareable=not public)
            if len(messages) > _RESPONSES_ALLOWED:
                messages[_RESPONSES_ALLOWED - 1 :] = render(_too_long(reply.english))
        except Exception:
            log.exception("could not answer a command")
            messages, public = render(apology()), False
        for position, message in enumerate(messages):
            how = {
                "response_type": "in_channel" if public else "ephemeral",
                "replace_original": replaces and not (public or position),
            }
            # A refusal comes back as a status, not an error.
            if not await self._respond(url, message | how) and not await self._respond(
                url, {"text": message["text"]} | how
            ):
                log.error("Slack refused a reply, with blocks and without")

    async def _respond(self, url: str, message: Message) -> bool:
        # Bolt's own `respond` opens a new connection each time, and resends after a dropped one.
        client = AsyncWebhookClient(url, session=self._poster.client.session, retry_handlers=[])
        return (await client.send_dict(message | {"mrkdwn": False, "unfurl_links": False})).status_code == 200

    async def _reply(self, text: str, asker: Asker, thread: str | None = None) -> Reply:
        reply = await self._bot.respond(text, asker)
        if reply.chart and asker.channel:
            image = await asyncio.to_thread(draw_chart, reply)
            try:
                await self._poster.client.files_upload_v2(
                    channel=asker.channel.channel,
                    thread_ts=thread,
                    file=image,
                    filename="criteria.png",
                    title=reply.title,
                    alt_txt=reply.title,
                )
            except SlackApiError as error:
                japanese = (
                    f"グラフを投稿できませんでした（{error_of(error)}）。/invite @criteria でボットを招待してください。"
                )
                english = f"Could not upload the chart ({error_of(error)}). Invite the bot with /invite @criteria."
                reply.lead.append(english if reply.english else japanese)
        return reply


def _too_long(english: bool) -> Reply:
    if english:
        return Reply(Status.INVALID, "The rest is too long to show", ["Ask about fewer places or hazards."])
    return Reply(Status.INVALID, "続きは長すぎて表示できません", ["場所か現象を絞って、もう一度入力してください。"])
