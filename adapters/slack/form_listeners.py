"""Open a form, complete its towns and groups, and run the command that it writes."""

import asyncio
import json
import logging
import re
import secrets
from contextlib import suppress
from dataclasses import replace
from typing import Any

from aiohttp import ClientError
from slack_bolt.async_app import AsyncAck, AsyncApp
from slack_sdk.errors import SlackApiError

from adapters.mentions import folded
from adapters.slack.answering import Answerer
from adapters.slack.blocks import Block, option, paragraph, plain
from adapters.slack.directory import GROUPS_SCOPE, DirectoryDownError
from adapters.slack.form_fields import CHANNEL, GROUPS, TOWN_SEARCH, TOWNS, Answers
from adapters.slack.forms import FORM, FORMS
from adapters.slack.render import render
from adapters.slack.responding import respond
from bot.completion import complete_place
from bot.context import Asker, Context
from bot.path import context_for
from bot.reply import Reply, Status

log = logging.getLogger(__name__)

_MOST_OPTIONS = 50
_UPDATE_PAUSES = (0, 0.5, 1.5)  # a quick answer can reach Slack before the acknowledgement that makes its view
_FAILURES = (SlackApiError, ClientError, TimeoutError)


class FormListeners:
    def __init__(self, answerer: Answerer) -> None:
        self._answerer = answerer
        self._client = answerer.client

    def register(self, app: AsyncApp) -> None:
        app.action(re.compile(f"^{FORM}:.+"))(self.on_open)
        app.view(re.compile(f"^{FORM}:.+"))(self.on_submit)
        app.options(TOWNS)(self.on_town_typed)
        app.options(TOWN_SEARCH)(self.on_town_typed)
        app.options(GROUPS)(self.on_group_typed)

    async def on_open(self, ack: AsyncAck, body: dict[str, Any], action: dict[str, Any]) -> None:
        await ack()
        channel = None if body.get("view") else body["channel"]["id"]  # from App Home, the form asks for one
        context = self._context(english=action.get("value") == "en")
        view = FORMS[action["action_id"]].view(
            context, asks_channel=not channel, lists_groups=GROUPS_SCOPE in self._answerer.directory.scopes
        )
        view["callback_id"] = action["action_id"]
        view["private_metadata"] = json.dumps({"channel": channel, "english": context.english})
        try:
            await self._client.views_open(trigger_id=body["trigger_id"], view=view)
        except _FAILURES as error:
            log.warning("could not open a form (%s)", type(error).__name__)
            await self._say_not_opened(context, body)

    async def on_town_typed(self, ack: AsyncAck, body: dict[str, Any]) -> None:
        found = complete_place(self._answerer.bot.catalog, body.get("value", ""), _MOST_OPTIONS)
        await ack({"options": [option(label, value) for label, value in found]})

    async def on_group_typed(self, ack: AsyncAck, body: dict[str, Any]) -> None:
        typed, options = folded(body.get("value", "")).removeprefix("@"), []
        with suppress(DirectoryDownError):
            options = [
                option(f"@{group['handle']} {group.get('name', '')}", f"<!subteam^{group['id']}>")
                for group in await self._answerer.directory.groups() or ()
                if typed in folded(f"{group['handle']} {group.get('name', '')}")
            ]
        await ack({"options": options[:_MOST_OPTIONS]})

    async def on_submit(self, ack: AsyncAck, body: dict[str, Any], view: dict[str, Any]) -> None:
        """The outcome is shown on top of the form, so that going back from a refusal loses nothing that was entered."""
        form, answers, opened = FORMS[view["callback_id"]], Answers(view), json.loads(view["private_metadata"])
        context = self._context(english=opened["english"])
        cover = {"type": "modal", "title": plain(context.say(*form.title)), "external_id": secrets.token_hex(12)}
        waiting = paragraph(context.say("登録しています…", "Saving…"))
        await ack(response_action="push", view=cover | {"blocks": [waiting], "clear_on_close": True})
        asker = self._answerer.clicker(body, opened["channel"] or answers.one(CHANNEL))
        reply = await self._answerer.reply(form.text(answers, english=context.english), asker)
        if not await self._show(_outcome(context, cover, reply)) and reply.status is not Status.OK:
            # It was closed meanwhile. A new rule is confirmed in its channel, but a refusal would go unseen.
            await self._answerer.tell(asker.user, replace(reply, choices=[], menu=[]))

    async def _show(self, view: Block) -> bool:
        for pause in _UPDATE_PAUSES:
            await asyncio.sleep(pause)
            with suppress(*_FAILURES):
                await self._client.views_update(external_id=view["external_id"], view=view)
                return True
        return False

    async def _say_not_opened(self, context: Context, body: dict[str, Any]) -> None:
        title = context.say("フォームを開けませんでした", "The form could not be opened")
        reply = Reply(
            Status.INVALID, title, [context.say("もう一度ボタンを押してください。", "Press the button again.")]
        )
        if url := body.get("response_url"):
            private = {"response_type": "ephemeral", "replace_original": False}
            await respond(self._client.session, url, render(reply)[0] | private)
        else:
            await self._answerer.tell(body["user"]["id"], reply)

    def _context(self, *, english: bool) -> Context:
        return context_for(self._answerer.bot.catalog, Asker(english_locale=english))


def _outcome(context: Context, cover: Block, reply: Reply) -> Block:
    is_saved = reply.status is Status.OK
    return cover | {
        "blocks": render(replace(reply, choices=[], menu=[]))[0]["blocks"],
        "clear_on_close": is_saved,
        "close": plain(context.say("閉じる", "Close") if is_saved else context.say("入力に戻る", "Back to the form")),
    }
