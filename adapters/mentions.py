"""What the adapters share in reading a mention, and in waking those whom it names."""

import re

from bot.context import Phrase, RefusalError
from bot.reply import Ping, PingKind, Reply
from criteria.text import excerpt, tidy

_MOST_PINGS = 60  # in one post; they fit a message's text on either platform
_BROADCAST = re.compile(r"@(here|channel|everyone)|<!(here|channel|everyone)(?:\|[^<>]*)?>")


def folded(name: str) -> str:
    """A name as it is compared: Japanese keyboards type ＠ and full-width letters."""
    return tidy(name).casefold()


def broadcast_kind(token: str) -> PingKind | None:
    if not (match := _BROADCAST.fullmatch(folded(token))):
        return None
    return PingKind.HERE if (match[1] or match[2]) == "here" else PingKind.CHANNEL


def refusal(token: str, why: Phrase, advice: Phrase, english: bool) -> RefusalError:
    if english:
        return RefusalError(f"Cannot mention “{excerpt(token)}”: {why[1]}", advice[1])
    return RefusalError(f"「{excerpt(token)}」は通知先にできません：{why[0]}", advice[0])


def to_wake(reply: Reply) -> list[Ping]:
    """Each once, and the widest first."""
    distinct = {(ping.kind, ping.id): ping for ping in reply.pings}
    widest_first = (PingKind.CHANNEL, PingKind.HERE, PingKind.GROUP, PingKind.USER)
    return sorted(distinct.values(), key=lambda ping: widest_first.index(ping.kind))[:_MOST_PINGS]
