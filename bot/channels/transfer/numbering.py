"""Rule numbers across a move.

A remove button that is already posted carries a number, from this database or from the file's. So a rule keeps its
number only where neither can have meant another rule by it. Any other gets one that neither has ever given.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from sqlalchemy import Connection, select, text, update

from bot.channels import schema
from bot.channels.model import Subscription

_SEQUENCE = "CAST(pg_get_serial_sequence('subscriptions', 'id') AS regclass)"


def last_number(connection: Connection) -> int:
    if connection.dialect.name == "postgresql":
        return connection.scalar(text(f"SELECT pg_sequence_last_value({_SEQUENCE})")) or 0
    return connection.scalar(text("SELECT seq FROM sqlite_sequence WHERE name = 'subscriptions'")) or 0


def renumbered(post: Mapping[str, Any], new_number: Callable[[int], int | None]) -> dict[str, Any]:
    """Those of an outbox row's columns that name rules. A rule without a new number is left out."""
    news = post["news"]
    raised = [[new_number(old), cause] for old, cause in (news["raised"] if news else ()) if new_number(old)]
    return {
        "subscription_id": post["subscription_id"] and new_number(post["subscription_id"]),
        "rule_ids": [new_number(old) for old in post["rule_ids"] or () if new_number(old)],
        "news": news and news | {"raised": raised},
    }


class Numbering:
    def __init__(self, connection: Connection, in_file: Sequence[int], last_in_file: int) -> None:
        self._connection = connection
        self._uses = Counter(in_file)
        self._last_here = last_number(connection)
        self._last_in_file = max([last_in_file, *in_file])
        self._last = max(self._last_here, self._last_in_file)

    def for_new(self, rule: Subscription) -> int:
        return rule.id if rule.id > self._last_here and self._uses[rule.id] == 1 else self._fresh()

    def for_held(self, held: Subscription, in_file: Sequence[Subscription]) -> int:
        """`in_file` are the rules of its own channel, which is as far as a button reaches."""
        is_the_same = any(rule.id == held.id and rule.is_twin_of(held) for rule in in_file)
        if is_the_same or held.id > self._last_in_file:
            return held.id
        number = self._fresh()
        self._renumber(held, number)
        return number

    def close(self) -> None:
        """Make the database count on from here. It comes last, because PostgreSQL does not roll it back."""
        if self._last == self._last_here:
            return
        if self._connection.dialect.name == "postgresql":
            self._connection.execute(text(f"SELECT setval({_SEQUENCE}, :last)"), {"last": self._last})
        else:
            self._connection.execute(text("DELETE FROM sqlite_sequence WHERE name = 'subscriptions'"))
            self._connection.execute(
                text("INSERT INTO sqlite_sequence VALUES ('subscriptions', :last)"), {"last": self._last}
            )

    def _fresh(self) -> int:
        self._last += 1
        return self._last

    def _renumber(self, held: Subscription, number: int) -> None:
        rules, posts, execute = schema.subscriptions, schema.outbox, self._connection.execute
        execute(update(rules).where(rules.c.id == held.id).values(id=number))
        for post in execute(select(posts).where(posts.c.channel_id == held.channel_id)).all():
            columns = renumbered(post._asdict(), lambda old: number if old == held.id else old)
            execute(update(posts).where(posts.c.id == post.id).values(columns))
