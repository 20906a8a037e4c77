"""How the relay stands, for health checks and metrics. Every process reads the same answer."""

from typing import NamedTuple

from sqlalchemy import Connection

from bot.channels import feed_state, outbox
from bot.channels.feed_state import Heard
from bot.channels.limit_watcher import observations_heard_at
from bot.channels.outbox import Waiting


class RelayStatus(NamedTuple):
    heard: Heard
    waiting: Waiting | None
    observations_at: float | None


def relay_status(connection: Connection) -> RelayStatus:
    return RelayStatus(
        feed_state.heard(connection), outbox.oldest_waiting(connection), observations_heard_at(connection)
    )
