"""The fields that forms are made of. Every option's value is a word of a command."""

from collections.abc import Sequence
from typing import Any

from adapters.slack.blocks import Block, option, plain
from adapters.slack.render import RUN
from bot.channels.team_rules import LONGEST_NOTE
from bot.context import Context
from criteria.hazards import Hazard

CHANNEL, TOWNS, HAZARDS = "channel", "towns", "hazards"
BROADCAST, USERS, GROUPS, NOTE = "broadcast", "users", "groups", "note"
TOWN_SEARCH = f"{RUN}:town"  # App Home's, whose choice is itself a question
_MOST_USERS = 5


class Answers:
    """What was entered in a form, field by field."""

    def __init__(self, view: dict[str, Any]) -> None:
        self._values = view["state"]["values"]

    def all(self, name: str) -> list[str]:
        state = self._values.get(name, {}).get(name, {})
        if options := state.get("selected_options") or [*filter(None, [state.get("selected_option")])]:
            return [chosen["value"] for chosen in options]
        single = state.get("value") or state.get("selected_time") or state.get("selected_conversation")
        return [single] if single else state.get("selected_users") or []

    def one(self, name: str) -> str:
        return " ".join(self.all(name))


def field(name: str, label: str, element: Block, *, optional: bool = False, hint: str = "") -> Block:
    block = {"type": "input", "block_id": name, "label": plain(label), "optional": optional}
    return block | {"element": element | {"action_id": name}} | ({"hint": plain(hint)} if hint else {})


def choice_of(kind: str, labels: dict[str, str], initial: Sequence[str] = ()) -> Block:
    """`labels` and `initial` go by the options' values."""
    element: Block = {"type": kind, "options": [option(label, value) for value, label in labels.items()]}
    chosen = [option(labels[value], value) for value in initial]
    if not chosen:
        return element
    return element | ({"initial_options": chosen} if kind == "checkboxes" else {"initial_option": chosen[0]})


def town_search(kind: str, placeholder: str) -> Block:
    return {"type": kind, "placeholder": plain(placeholder), "min_query_length": 1}


def channel_field(context: Context) -> Block:
    element = {"type": "conversations_select", "filter": {"include": ["public", "private"]}}
    hint = context.say("先に /invite @criteria でボットを招待してください。", "First type /invite @criteria there.")
    return field(CHANNEL, context.say("通知先のチャンネル", "Channel"), element, hint=hint)


def towns_field(context: Context, most: int) -> Block:
    search = town_search(
        "multi_external_select", context.say("漢字・かな・郵便番号で検索", "Type a name or postal code")
    )
    return field(TOWNS, context.say("市区町村", "Towns"), search | {"max_selected_items": most})


def hazards_field(context: Context, hint: str) -> Block:
    element = choice_of("multi_static_select", {hazard.japanese: context.name(hazard) for hazard in Hazard})
    return field(HAZARDS, context.say("現象", "Hazards"), element, optional=True, hint=hint)


def team_fields(context: Context, *, lists_groups: bool) -> list[Block]:
    """Whom to wake, and the team's note."""
    broadcasts = {
        "@here": context.say("@here（オンラインの人）", "@here (those who are active)"),
        "@channel": context.say("@channel（全員）", "@channel (everyone)"),
    }
    elements = [
        (BROADCAST, context.say("全体へのメンション", "Mention the channel"), choice_of("static_select", broadcasts)),
        (
            USERS,
            context.say("メンションする人", "Mention people"),
            {"type": "multi_users_select", "max_selected_items": _MOST_USERS},
        ),
    ]
    if lists_groups:
        search = {"type": "external_select", "min_query_length": 0}
        elements.append((GROUPS, context.say("メンションするグループ", "Mention a group"), search))
    note = field(
        NOTE,
        context.say("チームのメモ", "The team's note"),
        {"type": "plain_text_input", "max_length": LONGEST_NOTE},
        optional=True,
        hint=context.say("通知に添えます。例：クレーン作業を中止", "Shown with each post, such as: stop the crane"),
    )
    return [*(field(name, label, element, optional=True) for name, label, element in elements), note]


def team_words(answers: Answers) -> list[str]:
    """They go last, since the note runs to the end."""
    words = [*answers.all(BROADCAST), *answers.all(GROUPS), *(f"<@{user}>" for user in answers.all(USERS))]
    note = " ".join(answers.one(NOTE).split())
    return [*words, f"note:{note}"] if note else words
