"""The areas that each person has lately asked about."""

from collections.abc import Mapping, Sequence

from sqlalchemy import Connection, select, update

from bot.channels.channel import Person, latest_areas
from bot.channels.database import locked_state
from bot.channels.schema import state

RECENT_FORMAT = 1
_KEPT_SECONDS = 90 * 86400  # after a person's last question


def remember(connection: Connection, asked: Mapping[Person, Sequence[str]], now: float) -> None:
    for person in sorted(asked):  # one order for the locks, in every process
        stored = locked_state(connection, _key(person))
        if stored is None or stored.get("format") == RECENT_FORMAT:  # a newer release's is left alone
            value = {"format": RECENT_FORMAT, "areas": latest_areas(asked[person], stored["areas"] if stored else ())}
            changed = update(state).where(state.c.key == _key(person))
            connection.execute(changed.values(value=value, expires=now + _KEPT_SECONDS))


def recall(connection: Connection, person: Person, now: float) -> list[str]:
    stored = connection.scalar(select(state.c.value).where(state.c.key == _key(person), state.c.expires > now))
    return stored["areas"] if stored and stored.get("format") == RECENT_FORMAT else []


def _key(person: Person) -> str:
    return f"recent:{person.platform}:{person.user}"
