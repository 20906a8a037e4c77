"""What the relay needs in order to be late honestly: when a post was queued, its news, and a watch's doubts."""

import time
from collections import Counter
from typing import Any

from alembic import op
from sqlalchemy import JSON, Boolean, Column, Double, Integer, Text, column, select, table

revision = "2"
down_revision = "1"

_channels = table("channels", column("id"), column("paused"), column("feed_down", Boolean))
_subscriptions = table(
    "subscriptions", column("id"), column("channel_id"), column("kind"), column("hazards", JSON), column("told", JSON)
)
_outbox = table("outbox", column("channel_id"), column("failures"), column("queued_at"), column("composed_at"))
_state = table("state", column("key", Text), column("value", JSON))
_ADVISORIES_ONLY = ("thunder", "fog", "dry_air", "cold", "frost", "avalanche", "snowmelt", "icing", "snow_accretion")


def upgrade() -> None:
    for name in ("queued_at", "composed_at", "not_before"):
        op.add_column("outbox", Column(name, Double, nullable=False, server_default="0"))
    op.add_column("outbox", Column("unconfirmed", Integer, nullable=False, server_default="0"))
    op.add_column("outbox", Column("trouble", Text))
    op.add_column("outbox", Column("news", JSON))
    op.add_column("subscriptions", Column("zones", JSON))
    _date_waiting_posts()
    _upgrade_watches()
    _keep_last_round()
    with op.batch_alter_table("channels") as channels:
        channels.drop_column("feed_down")


def _date_waiting_posts() -> None:
    """Their age is unknown. One that has failed, or waits in a paused channel, is taken to be late."""
    paused = select(_channels.c.id).where(_channels.c.paused.is_not(None))
    op.execute(_outbox.update().values(queued_at=time.time()))
    untroubled = _outbox.update().where(_outbox.c.failures == 0, _outbox.c.channel_id.not_in(paused))
    op.execute(untroubled.values(composed_at=time.time()))


def _upgrade_watches() -> None:
    connection = op.get_bind()
    down = set(connection.scalars(select(_channels.c.id).where(_channels.c.feed_down)))
    for watch in connection.execute(select(_subscriptions).where(_subscriptions.c.kind == "watch")).all():
        values: dict[str, Any] = {"hazards": _with_rivers(watch.hazards)}
        if watch.told is not None or watch.channel_id in down:
            said = {"cause": "unavailable", "since": 0, "said": True}
            doubts = dict.fromkeys(watch.hazards if watch.channel_id in down else (), said)
            values["told"] = {"format": 2, "warnings": watch.told or {}, "doubts": doubts}
        connection.execute(_subscriptions.update().where(_subscriptions.c.id == watch.id).values(values))


def _with_rivers(floors: dict[str, int]) -> dict[str, int]:
    """A watch that named no hazard had them all, and gains rivers at its usual floor.

    Some may have been removed since. One that was named was never stored above its own highest tier.
    """
    unnamed = [floors[hazard] for hazard in _ADVISORIES_ONLY if floors.get(hazard, 0) > 2]
    if not unnamed and len(floors) < 12:
        return floors
    return floors | {"flood": Counter(unnamed or floors.values()).most_common(1)[0][0]}


def _keep_last_round() -> None:
    """So that the first round after a long stop is known to be late."""
    connection = op.get_bind()
    by_office = _state.c.key.startswith("heard:")
    times = [
        value["at"]
        for value in connection.scalars(select(_state.c.value).where(by_office))
        if value and value.get("at")
    ]
    connection.execute(_state.delete().where(by_office))
    if times:
        connection.execute(_state.insert().values(key="heard", value={"format": 1, "at": max(times)}))
