"""App Home: a user's recent towns, and how to start. Its controls carry commands, like any other."""

from collections.abc import Sequence
from typing import Any

from slack_bolt.async_app import AsyncApp

from adapters.slack.answering import Answerer
from adapters.slack.blocks import Block, actions, button, header, paragraph, small_print
from adapters.slack.form_fields import TOWN_SEARCH, town_search
from adapters.slack.forms import form_buttons
from adapters.slack.render import RUN
from bot.commands.now import NOW
from bot.commands.observed import OBSERVED
from bot.commands.outlook import OUTLOOK
from bot.commands.table import HELP, IMPLIED
from criteria.places.model import Area


class Home:
    def __init__(self, answerer: Answerer) -> None:
        self._answerer = answerer

    def register(self, app: AsyncApp) -> None:
        app.event("app_home_opened")(self.on_opened)

    async def on_opened(self, event: dict[str, Any]) -> None:
        if event.get("tab", "home") == "home":
            blocks = home_blocks(self._answerer.command, await self._answerer.recent.of(event["user"]))
            view = {"type": "home", "private_metadata": event.get("channel", ""), "blocks": blocks}
            await self._answerer.client.views_publish(user_id=event["user"], view=view)


def home_blocks(prefix: str, recent: Sequence[Area]) -> list[Block]:
    example = IMPLIED.example[0]
    return [
        header("警報・注意報の基準を調べる"),
        paragraph(
            f"「メッセージ」タブで「{example}」のように話しかけてください。"
            f"チャンネルでは {prefix} {example} と入力します。"
        ),
        actions(
            [
                town_search("external_select", "市区町村を検索") | {"action_id": TOWN_SEARCH},
                button(f"{RUN}:help", "使い方", HELP.japanese),
                button(f"{RUN}:english", "English", f"{HELP.name} --lang en"),
            ]
        ),
        small_print("答えは「メッセージ」タブに届きます。"),
        header("最近調べた場所"),
        *([block for area in recent for block in _town(area)] or [paragraph("まだありません。")]),
        header("チャンネルに通知する"),
        paragraph(f"先に通知先のチャンネルで /invite @criteria と入力します。登録の確認と解除は {prefix} 一覧 です。"),
        actions(form_buttons(english=False)),
        small_print("気象庁のデータを加工した非公式のボットです。避難の判断は気象庁と自治体の情報に従ってください。"),
    ]


def _town(area: Area) -> list[Block]:
    place = f"jma:{area.code}"
    buttons = [button(f"{RUN}:{IMPLIED.name}", "基準", place)]
    buttons += [
        button(f"{RUN}:{command.name}", command.japanese, f"{command.japanese} {place}")
        for command in (NOW, OUTLOOK, OBSERVED)
    ]
    return [paragraph(f"{area.name}（{area.prefecture}）"), actions(buttons)]
