"""The forms for a new rule. Each only writes the command that could have been typed."""

from collections.abc import Callable
from typing import NamedTuple

from adapters.slack.blocks import Block, button, plain, small_print
from adapters.slack.form_fields import (
    HAZARDS,
    TOWNS,
    Answers,
    channel_field,
    choice_of,
    field,
    hazards_field,
    team_fields,
    team_words,
    towns_field,
)
from bot.command import AnyCommand
from bot.commands.list_rules import LIST
from bot.commands.subscribe import SUBSCRIBE
from bot.commands.table import HELP
from bot.commands.watch import WATCH
from bot.context import Context, Phrase
from bot.reply import Reply, Status

FORM = "form"
_WEEKDAYS = dict(zip("月火水木金土日", ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"), strict=True))
_LIMITS = {  # each is a command's words, around the number
    "風速{}m以上": ("平均風速（m/s）が下の値以上", "Mean wind (m/s) at or above"),
    "1時間雨量{}mm以上": ("1時間雨量（mm）が下の値以上", "Rain in 1 hour (mm) at or above"),
    "3時間雨量{}mm以上": ("3時間雨量（mm）が下の値以上", "Rain in 3 hours (mm) at or above"),
    "24時間雨量{}mm以上": ("24時間雨量（mm）が下の値以上", "Rain in 24 hours (mm) at or above"),
    "6時間降雪{}cm以上": ("6時間降雪量（cm）が下の値以上", "Snowfall in 6 hours (cm) at or above"),
    "12時間降雪{}cm以上": ("12時間降雪量（cm）が下の値以上", "Snowfall in 12 hours (cm) at or above"),
    "24時間降雪{}cm以上": ("24時間降雪量（cm）が下の値以上", "Snowfall in 24 hours (cm) at or above"),
    "気温{}℃以上": ("気温（℃）が下の値以上", "Temperature (℃) at or above"),
    "気温{}℃以下": ("気温（℃）が下の値以下", "Temperature (℃) at or below"),
}


class Form(NamedTuple):
    title: Phrase  # Slack allows 24 characters
    command: AnyCommand
    fields: Callable[[Context], list[Block]]  # between the towns and the team's own
    words: Callable[[Answers], list[str]]  # what those fields say

    def view(self, context: Context, *, asks_channel: bool, lists_groups: bool) -> Block:
        blocks = [channel_field(context)] if asks_channel else []
        blocks += [towns_field(context, self.command.needs.most_places), *self.fields(context)]
        return {
            "type": "modal",
            "title": plain(context.say(*self.title)),
            "submit": plain(context.say("登録", "Save")),
            "close": plain(context.say("キャンセル", "Cancel")),
            "blocks": blocks + team_fields(context, lists_groups=lists_groups),
        }

    def text(self, answers: Answers, *, english: bool) -> str:
        language = ["--lang en"] if english else []
        words = [self.command.japanese, *answers.all(TOWNS), *self.words(answers), *language, *team_words(answers)]
        return " ".join(words)


def _watch_fields(context: Context) -> list[Block]:
    floors = {
        "注意報以上": context.say("注意報以上", "Advisories and above"),
        "警報以上": context.say("警報以上", "Warnings and above"),
        "危険警報以上": context.say("危険警報以上", "Urgent warnings and above"),
        "特別警報以上": context.say("特別警報のみ", "Emergency warnings only"),
    }
    hint = context.say(
        "選ばなければすべて。雷など注意報しかない現象は、選ぶと注意報を通知します。",
        "All, if none is chosen. A chosen hazard that has only an advisory is relayed at that tier.",
    )
    return [
        field(
            "floor", context.say("通知する段階", "From which tier"), choice_of("radio_buttons", floors, ["警報以上"])
        ),
        hazards_field(context, hint),
    ]


def _watch_words(answers: Answers) -> list[str]:
    return [*answers.all(HAZARDS), *answers.all("floor")]


def _limit_fields(context: Context) -> list[Block]:
    measures = {words: context.say(*label) for words, label in _LIMITS.items()}
    caution = context.say(
        "近くのアメダスの観測値で判定します。気象庁の警報ではなく、現場の計測器の代わりにもなりません。",
        "It goes by a nearby AMeDAS station. It is not JMA's warning, and does not replace an instrument on site.",
    )
    return [
        field("measure", context.say("条件", "Condition"), choice_of("static_select", measures, list(measures)[:1])),
        field("number", context.say("値", "Value"), {"type": "number_input", "is_decimal_allowed": True}),
        small_print(caution),
    ]


def _limit_words(answers: Answers) -> list[str]:
    return [answers.one("measure").replace("{}", answers.one("number"))]


def _schedule_fields(context: Context) -> list[Block]:
    parts = {
        "現在": context.say("発表中の警報・注意報", "Warnings in force"),
        "見通し": context.say("今後の見通し", "The outlook"),
        "観測": context.say("観測値", "Observations"),
    }
    days = {day: context.say(f"{day}曜", english) for day, english in _WEEKDAYS.items()}
    exceptions = {
        "祝日を除く": context.say("祝日は投稿しない", "Not on national holidays"),
        "発表中のみ": context.say("警報・注意報の発表中だけ投稿する", "Only when something is in force"),
    }
    return [
        field(
            "parts",
            context.say("投稿する内容", "What to post"),
            choice_of("checkboxes", parts, ["現在"]),
            optional=True,
            hint=context.say("選ばなければ、発表基準のまとめを投稿します。", "With none, the criteria are posted."),
        ),
        hazards_field(context, context.say("絞りたいときだけ選びます。", "Only if you want to narrow it.")),
        field("days", context.say("曜日", "Days"), choice_of("checkboxes", days, list(days)[:5])),
        field(
            "time", context.say("時刻（日本時間）", "Time in Japan"), {"type": "timepicker", "initial_time": "06:00"}
        ),
        field("exceptions", context.say("例外", "Exceptions"), choice_of("checkboxes", exceptions), optional=True),
    ]


def _schedule_words(answers: Answers) -> list[str]:
    days = "毎週" + "・".join(answers.all("days"))
    return [*answers.all("parts"), *answers.all(HAZARDS), days, answers.one("time"), *answers.all("exceptions")]


FORMS = {
    f"{FORM}:watch": Form(("警報の通知を登録", "Relay warnings"), WATCH, _watch_fields, _watch_words),
    f"{FORM}:limit": Form(("チームの基準値を登録", "Set your own limit"), WATCH, _limit_fields, _limit_words),
    f"{FORM}:schedule": Form(("定期投稿を登録", "Schedule a post"), SUBSCRIBE, _schedule_fields, _schedule_words),
}


def form_buttons(*, english: bool) -> list[Block]:
    return [button(name, form.title[1 if english else 0], "en" if english else "ja") for name, form in FORMS.items()]


def buttons_beside(reply: Reply) -> list[Block]:
    """The forms are offered where people look for how to make a rule."""
    is_offered = reply.status is Status.OK and reply.command in (HELP.name, LIST.name)
    return form_buttons(english=reply.english) if is_offered else []
