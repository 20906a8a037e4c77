"""The one table of commands. The help, the Slack manifest and the Discord registration all come from it."""

from typing import NamedTuple


class Command(NamedTuple):
    name: str
    japanese: str
    summary_ja: str
    summary_en: str
    example_ja: str = ""  # its arguments
    example_en: str = ""
    in_channel: bool = False  # it acts on the channel that it is typed in
    manages: bool = False  # it changes what the channel receives


LOOK_UP = Command(
    "criteria", "基準", "発表基準を調べる", "Look up a town's criteria", "茅ヶ崎市 強風", "chigasaki gale"
)
COMPARE = Command(
    "compare", "比較", "市区町村を並べて比べる", "Compare towns", "茅ヶ崎市 村上市 強風", "chigasaki unzen gale"
)
RANK = Command("rank", "順位", "基準の低い所・高い所", "Lowest and highest thresholds", "大雪警報", "snow warning")
CHART = Command(
    "chart", "グラフ", "比較や順位を画像で", "Draw a comparison or ranking", "茅ヶ崎市 雲仙市 強風", "rank storm"
)
EXPLAIN = Command("explain", "用語", "用語の説明", "Explain a term", "有義波高", "significant wave height")
CHANGES = Command("changes", "改定", "基準の改定内容", "What a revision changed", "茅ヶ崎市", "chigasaki")
NOW = Command("now", "現在", "発表中の警報・注意報", "Warnings in force, with thresholds", "茅ヶ崎市", "chigasaki")
POST = Command(
    "post", "投稿", "まとめをチャンネルに投稿", "Post a summary here", "茅ヶ崎市 村上市", "chigasaki murakami", True
)
SUBSCRIBE = Command(
    "subscribe", "購読", "まとめを定期投稿", "Post a summary on a schedule",
    "茅ヶ崎市 強風 毎週月曜 8:00", "chigasaki gale every monday 8:00", True, True,
)  # fmt: skip
WATCH = Command(
    "watch", "監視", "警報の発表・解除を通知", "Relay JMA's warnings here",
    "茅ヶ崎市 注意報以上", "chigasaki advisory", True, True,
)  # fmt: skip
DEFAULT = Command(
    "default", "既定", "場所を省略できるように", "Set this channel's town", "茅ヶ崎市", "chigasaki", True, True
)
LIST = Command("list", "一覧", "このチャンネルの登録", "This channel's subscriptions", in_channel=True)
UNSUBSCRIBE = Command(
    "unsubscribe", "解除", "登録をやめる", "Remove a subscription", "茅ヶ崎市", "chigasaki", True, True
)
RESUME = Command("resume", "再開", "止まった投稿を再開", "Resume a paused channel", in_channel=True, manages=True)
HELP = Command("help", "ヘルプ", "使い方", "How to use this bot")

COMMANDS = (
    *(LOOK_UP, COMPARE, RANK, CHART, EXPLAIN, CHANGES, NOW),
    *(POST, SUBSCRIBE, WATCH, DEFAULT, LIST, UNSUBSCRIBE, RESUME, HELP),
)
