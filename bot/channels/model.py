"""A channel's subscriptions, as plain values."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from bot.channels.schedule import Schedule
from bot.channels.team_rules import Checks, Limit, Side
from bot.questions.model import Ask
from bot.questions.topic import Zones
from bot.reply import Ping, PingKind
from criteria.hazards import Hazard, Tier
from criteria.weather.measures import SNOW_DEPTH
from criteria.weather.observations import measures_for

SUMMARY, WATCH, LIMIT = "summary", "watch", "limit"
WINDS = (Hazard.WIND, Hazard.SNOWSTORM)  # JMA replaces one with the other as snow starts or stops
OVERDUE_AFTER = 180  # seconds that a post may wait before people are told


def with_snowy_wind(unwanted: Iterable[Hazard]) -> set[Hazard]:
    """Either wind brings the other, so ruling out the wind must rule out both."""
    hazards = set(unwanted)
    return hazards | set(WINDS) if Hazard.WIND in hazards else hazards


class Subscription(NamedTuple):
    kind: str
    areas: str
    hazards: Any
    english: bool
    created_by: str
    cron: str | None = None
    skips_holidays: bool = False
    next_due: float | None = None
    last_reported: Any = None  # of a watch: a `Reported`, as stored
    channel_id: int = 0
    id: int = 0
    zones: Any = None
    note: str | None = None
    pings: Any = None
    team_limit: Any = None
    checks: Any = None
    last_post_at: float | None = None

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

    @property
    def whom(self) -> list[Ping]:
        return [Ping(PingKind(kind), *rest) for kind, *rest in self.pings or ()]

    @property
    def limit(self) -> Limit:
        return Limit.model_validate(self.team_limit)

    @property
    def check(self) -> Checks | None:
        return Checks.model_validate(self.checks) if self.checks else None

    @property
    def is_teams_own(self) -> bool:
        """It holds more than a town and its hazards, so it is not removed along with others unasked."""
        return bool(self.note or self.pings or self.team_limit or self.checks)

    @property
    def severity(self) -> float:
        """A watch's lowest floor, or how far out a limit is. The note of a graver rule comes first."""
        if self.kind == LIMIT:
            return self.limit.value if self.limit.side in (Side.AT_LEAST, Side.ABOVE) else -self.limit.value
        return int(min(self.hazards.values())) if self.kind == WATCH else 0

    def zones_for(self, hazard: Hazard) -> Zones:
        """Of a watch. Either wind takes the other's, as it does its floor."""
        name = hazard if hazard in self.hazards or hazard not in WINDS else WINDS[1 - WINDS.index(hazard)]
        named, without = (self.zones or {}).get(name, ((), ()))
        return Zones(tuple(named), bool(named), tuple(without))

    def covers(self, hazard: Hazard) -> bool:
        """Whether a change in its criteria concerns this subscription."""
        if self.kind == SUMMARY:
            return not self.hazards or hazard in dict(self.hazards)
        return self.kind == WATCH and hazard in self.floors

    def is_about(self, hazard: Hazard) -> bool:
        """Whether someone who names the hazard means this rule."""
        if self.kind == LIMIT:
            measures = [*measures_for([hazard], None), *([SNOW_DEPTH] if hazard is Hazard.SNOW else [])]
            return any(measure.quantity == self.limit.quantity for measure in measures)
        return self.covers(hazard)

    def only_for(self, asks: Sequence[Ask]) -> "Subscription":
        """A watch narrowed to these hazards, from these tiers up, if any are named."""
        if self.kind != WATCH or not asks:
            return self
        floors = self.floors
        return self._replace(hazards={h: max(floors[h], tier or 0) for h, tier in asks if h in floors})

    def is_twin_of(self, other: "Subscription") -> bool:
        """Whether they are one rule. A town can have several watches, told apart by their notes and mentions."""
        return self._identity() == other._identity()

    def _identity(self) -> tuple[object, ...]:
        common = self.kind, set(self.codes), self.note, {ping[:2] for ping in self.whom}
        if self.kind == SUMMARY:
            return *common, set(self.asks), self.schedule, self.check
        if self.kind == LIMIT:
            return *common, self.limit.measure, self.limit.side, self.limit.value
        return common


class ChannelState(NamedTuple):
    subscriptions: tuple[Subscription, ...] = ()
    default_place: str | None = None
    paused: str | None = None  # why, as the platform put it
    waiting_since: float | None = None  # of its oldest post
    trouble: str | None = None  # why that one failed
