"""A subscriptions file as a whole."""

import json
from typing import Any

from bot.channels.transfer.fields import AreaCode, Cause, Count, Entry, PlatformId, Time
from bot.channels.transfer.memory import Memory
from bot.channels.transfer.posts import WaitingPost
from bot.channels.transfer.rules import Rule
from bot.context import ChannelRef

FORMAT = 1
_WIDTH = 100
_FOR_THE_BOT = ("last_reported", "reply", "news", "heard")  # each on one line, to keep them out of a reader's way
_TABLES_FOR_THE_BOT = ("feeds", "announced", "announced_tables")  # one line an entry


class ChannelEntry(Entry):
    platform: PlatformId
    workspace: PlatformId
    channel: PlatformId
    default_place: AreaCode | None = None
    paused: Cause | None = None
    rules: list[Rule]
    waiting_posts: list[WaitingPost] = []  # noqa: RUF012 - pydantic copies defaults

    @property
    def ref(self) -> ChannelRef:
        return ChannelRef(self.platform, self.workspace, self.channel)


class Document(Entry):
    format: int
    exported_at: Time | None = None
    last_rule_number: Count = 0  # the highest ever given, removed rules included
    channels: list[ChannelEntry]
    memory: Memory | None = None

    def as_text(self) -> str:
        return _laid_out(self.model_dump(mode="json", exclude_defaults=True)) + "\n"


def _laid_out(value: Any, indent: str = "", name: str = "", *, on_one_line: bool = False) -> str:
    """As `json.dumps` with an indent, but what is short stays on one line."""
    line = json.dumps(value, ensure_ascii=False)
    if on_one_line or name in _FOR_THE_BOT or len(line) <= _WIDTH or not isinstance(value, dict | list):
        return line
    inner = indent + "  "
    if isinstance(value, list):
        return "[\n" + ",\n".join(inner + _laid_out(item, inner) for item in value) + f"\n{indent}]"
    entries = [
        f"{inner}{json.dumps(key)}: {_laid_out(item, inner, key, on_one_line=name in _TABLES_FOR_THE_BOT)}"
        for key, item in value.items()
    ]
    return "{\n" + ",\n".join(entries) + f"\n{indent}}}"
