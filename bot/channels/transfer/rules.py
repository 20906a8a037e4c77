"""A rule as it stands in a subscriptions file, and as it is stored."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from bot.channels.limits import LimitState
from bot.channels.model import SUMMARY, WATCH, Subscription
from bot.channels.reported import Reported
from bot.channels.schedule import Schedule
from bot.channels.schedule.lines import CONDITIONS
from bot.channels.team_rules import LONGEST_NOTE, Check, Checks, Limit
from bot.channels.transfer.fields import (
    ONE_LINE,
    AreaCode,
    Entry,
    Line,
    PlatformId,
    RuleNumber,
    TierName,
    Time,
    as_seconds,
    as_time,
    checked_as,
)
from bot.reply import PingKind
from criteria.hazards import Hazard, Tier
from criteria.text import excerpt
from criteria.weather.amedas import OBSERVED

ZoneName = Annotated[str, Field(min_length=1, max_length=50), ONE_LINE]


class Mention(Entry):
    kind: PingKind
    id: PlatformId = ""
    label: Line = ""

    @model_validator(mode="after")
    def _has_an_id_if_it_needs_one(self) -> Self:
        if bool(self.id) != (self.kind in (PingKind.USER, PingKind.GROUP)):
            raise ValueError("a user or a group needs an id, and here and channel take none")
        return self

    def stored(self) -> list[str]:
        return [self.kind.value, self.id, self.label or f"@{self.id or self.kind}"]


class ZoneChoice(Entry):
    only: list[ZoneName] = []  # noqa: RUF012 - pydantic copies defaults
    without: list[ZoneName] = []  # noqa: RUF012


class Asked(Entry):
    hazard: Hazard
    tier: TierName | None = None


def _require_a_warning(floors: dict[Hazard, Tier]) -> None:
    if not any(tier <= hazard.tiers[-1] for hazard, tier in floors.items()):
        raise ValueError("its hazards should leave a warning that JMA can issue")


class _Rule(Entry):
    number: RuleNumber | None = None  # as `list` shows it, and as its remove button carries it
    kind: str
    comment: str = ""  # for people; never read back
    note: Annotated[str, Field(max_length=LONGEST_NOTE), ONE_LINE] | None = None
    mentions: list[Mention] = []  # noqa: RUF012
    language: Literal["ja", "en"] = "ja"
    created_by: Line = ""
    last_post_at: Time | None = None

    def _stored(self, areas: list[str], hazards: object) -> Subscription:
        return Subscription(
            self.kind,
            " ".join(areas),
            hazards,
            self.language == "en",
            self.created_by,
            id=self.number or 0,
            note=(self.note or "").strip() or None,
            pings=[mention.stored() for mention in self.mentions] or None,
            last_post_at=as_seconds(self.last_post_at),
        )


class WatchRule(_Rule):
    kind: Literal["watch"]
    area: AreaCode
    hazards: dict[Hazard, TierName]  # the lowest tier that is relayed
    zones: dict[Hazard, ZoneChoice] = {}  # noqa: RUF012
    last_reported: Annotated[dict[str, Any], checked_as(Reported)] | None = None

    @model_validator(mode="after")
    def _can_be_posted(self) -> Self:
        _require_a_warning(self.hazards)
        return self

    def stored(self) -> Subscription:
        floors = {hazard.value: int(tier) for hazard, tier in self.hazards.items()}
        zones = {hazard.value: [choice.only, choice.without] for hazard, choice in self.zones.items()}
        return self._stored([self.area], floors)._replace(zones=zones or None, last_reported=self.last_reported)


class LimitRule(_Rule):
    kind: Literal["limit"]
    area: AreaCode
    limit: Annotated[dict[str, Any], checked_as(Limit)]
    last_reported: Annotated[dict[str, Any], checked_as(LimitState)] | None = None

    @field_validator("limit")
    @classmethod
    def _is_observed(cls, stored: dict[str, Any]) -> dict[str, Any]:
        limit = Limit.model_validate(stored)
        if limit.measure not in OBSERVED:
            window = f" over {limit.window_hours} hours" if limit.window_hours is not None else ""
            raise ValueError(f"no station reports {limit.quantity} in {excerpt(limit.unit)}{window}")
        if not re.fullmatch("[0-9]{5}", limit.station):
            raise ValueError("its station should be an AMeDAS code of five digits")
        return stored

    def stored(self) -> Subscription:
        return self._stored([self.area], {})._replace(team_limit=self.limit, last_reported=self.last_reported)


class SummaryRule(_Rule):
    kind: Literal["summary"]
    areas: Annotated[list[AreaCode], Field(min_length=1)]
    hazards: list[Asked] = []  # noqa: RUF012 - none: the usual ones
    checks: Annotated[dict[str, Any], checked_as(Checks)] | None = None
    schedule: Line
    skips_holidays: bool = False
    next_due: Time | None = None

    @field_validator("schedule")
    @classmethod
    def _is_cron(cls, schedule: str) -> str:
        for fields in map(str.split, schedule.split(";")):
            if len(fields) < 5 or not re.fullmatch(CONDITIONS, " ".join(fields[5:])):
                raise ValueError("should be cron's five fields, such as 30 7 * * 1-5")
        return schedule

    @model_validator(mode="after")
    def _can_be_posted(self) -> Self:
        """In a check a tier is a floor, as in a watch. Otherwise it names one warning."""
        if check := self.stored().check:
            if check.only_if_in_force and Check.NOW not in check.parts:
                raise ValueError("only_if_in_force needs now among the parts of its checks")
            if self.hazards:
                _require_a_warning({asked.hazard: asked.tier or Tier.ADVISORY for asked in self.hazards})
            return self
        for asked in self.hazards:
            if asked.tier and asked.tier not in asked.hazard.tiers:
                raise ValueError(f"{asked.hazard} has no tier {asked.tier.name.lower()}")
        return self

    @property
    def times(self) -> Schedule:
        return Schedule(self.schedule, self.skips_holidays)

    def stored(self) -> Subscription:
        asks = [[asked.hazard.value, asked.tier and int(asked.tier)] for asked in self.hazards]
        return self._stored(list(dict.fromkeys(self.areas)), asks)._replace(
            checks=self.checks,
            cron=self.schedule,
            skips_holidays=self.skips_holidays,
            next_due=as_seconds(self.next_due),
        )


Rule = Annotated[WatchRule | LimitRule | SummaryRule, Field(discriminator="kind")]


def rule_of(held: Subscription, comment: str) -> Rule:
    """Unchecked, so that one odd rule cannot stop a backup of the rest."""
    common: dict[str, Any] = {
        "number": held.id,
        "kind": held.kind,
        "comment": comment,
        "note": held.note,
        "mentions": [Mention.model_construct(None, **ping._asdict()) for ping in held.whom],
        "language": "en" if held.english else "ja",
        "created_by": held.created_by,
        "last_post_at": as_time(held.last_post_at),
    }
    if held.kind == SUMMARY:
        return SummaryRule.model_construct(
            areas=held.codes,
            hazards=[Asked.model_construct(hazard=hazard, tier=tier) for hazard, tier in held.asks],
            checks=held.checks,
            schedule=held.cron,
            skips_holidays=held.skips_holidays,
            next_due=as_time(held.next_due),
            **common,
        )
    common |= {"area": held.areas, "last_reported": held.last_reported}
    if held.kind == WATCH:
        zones = {
            Hazard(hazard): ZoneChoice.model_construct(only=only, without=without)
            for hazard, (only, without) in (held.zones or {}).items()
        }
        return WatchRule.model_construct(hazards=held.floors, zones=zones, **common)
    return LimitRule.model_construct(limit=held.team_limit, **common)
