"""A channel's subscriptions, as plain values."""

from typing import Any, NamedTuple

from bot.channels.schedule import Schedule
from bot.questions.model import Ask
from criteria.hazards import Hazard, Tier

SUMMARY, WATCH = "summary", "watch"


class Subscription(NamedTuple):
    kind: str
    areas: str
    hazards: Any
    english: bool
    created_by: str
    cron: str | None = None
    skips_holidays: bool = False
    next_due: float | None = None
    last_reported: Any = None  # of a watch: the warnings that the channel last heard of
    channel_id: int = 0
    id: int = 0

    @property
    def codes(self) -> list[str]:
        return self.areas.split()

    @property
    def schedule(self) -> Schedule:
        assert self.cron
        return Schedule(self.cron, self.skips_holidays)

    @property
    def asks(self) -> tuple[Ask, ...]:
        """Of a summary. None at all means the usual hazards."""
        return tuple(Ask(Hazard(hazard), tier and Tier(tier)) for hazard, tier in self.hazards)

    @property
    def floors(self) -> dict[Hazard, Tier]:
        """Of a watch: the lowest tier relayed for each hazard."""
        return {Hazard(hazard): Tier(tier) for hazard, tier in self.hazards.items()}

    def covers(self, hazard: Hazard) -> bool:
        return hazard in self.floors if self.kind == WATCH else not self.hazards or hazard in dict(self.hazards)

    def is_twin_of(self, other: "Subscription") -> bool:
        """One watch an area, and one summary for the same places, hazards and times."""
        if (self.kind, set(self.codes)) != (other.kind, set(other.codes)):
            return False
        return self.kind == WATCH or (set(self.asks), self.schedule) == (set(other.asks), other.schedule)


class ChannelState(NamedTuple):
    subscriptions: tuple[Subscription, ...] = ()
    default_place: str | None = None
    paused: str | None = None  # why, as the platform put it
