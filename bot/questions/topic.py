"""Which warnings a question is about, and in which zones."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from criteria.hazards import ALL_KINDS, Hazard, Tier, WarningKind
from criteria.tables.model import Quantity
from criteria.tables.zones import zone_kind


class Ask(NamedTuple):
    hazard: Hazard
    tier: Tier | None = None

    @property
    def text(self) -> str:
        return WarningKind(self.hazard, self.tier).japanese if self.tier else self.hazard.japanese

    def covers(self, kind: WarningKind) -> bool:
        return kind.hazard is self.hazard and self.tier in (None, kind.tier)


class Zones(NamedTuple):
    """Zones as the asker named them. 海上 also means a table's 外海 and 有明海."""

    named: tuple[str, ...] = ()
    only: bool = False  # 陸上だけ: the others are not wanted at all
    without: tuple[str, ...] = ()

    def named_among(self, zones: Iterable[str | None]) -> list[str]:
        """Those of an area's zones that were named."""
        return _matching(self.named, zones)

    def wanted_among(self, zones: Iterable[str | None]) -> list[str]:
        """An area's zones without those that were ruled out, the named ones first."""
        known = [zone for zone in dict.fromkeys(zones) if zone]
        named, unwanted = _matching(self.named, known), _matching(self.without, known)
        others = [] if self.only else [zone for zone in known if zone not in named]
        return [zone for zone in named + others if zone not in unwanted]

    @property
    def text(self) -> str:
        named = [zone + ("のみ" if self.only else "") for zone in self.named]
        return " ".join([*(f"{zone}以外" for zone in self.without), *named])


def _matching(names: Sequence[str], zones: Iterable[str | None]) -> list[str]:
    known = [zone for zone in dict.fromkeys(zones) if zone]
    found: list[str] = []
    for name in names:
        found += [name] if name in known else [zone for zone in known if _kind_of(zone) == _kind_of(name)]
    return list(dict.fromkeys(found))


def _kind_of(zone: str) -> str:
    return zone_kind(zone, Quantity.MEAN_WIND)


class Topic(NamedTuple):
    """Which warnings are meant. With no field set, none was named. A range of tiers is listed tier by tier."""

    asks: tuple[Ask, ...] = ()
    tiers: tuple[Tier, ...] = ()  # named without a hazard, mildest first
    levels_only: bool = False  # those tiers were given as levels
    alternatives: tuple[Hazard, ...] = ()  # other meanings of a hazard word
    without: tuple[Ask, ...] = ()  # exceptions; `asks` and `tiers` never hold what is ruled out whole
    zones: Zones = Zones()

    @property
    def hazards(self) -> list[Hazard]:
        return list(dict.fromkeys(ask.hazard for ask in self.asks))

    @property
    def tier(self) -> Tier | None:
        """The mildest tier that was named without a hazard."""
        return min(self.tiers, default=None)

    @property
    def is_named(self) -> bool:
        return bool(self.asks or self.tiers or self.without)

    def excludes(self, kind: WarningKind) -> bool:
        return any(ask.covers(kind) for ask in self.without)

    @property
    def tier_kinds(self) -> list[WarningKind]:
        """The warnings of the tiers or levels that were named without a hazard."""
        kinds = [kind for tier in self.tiers for kind in ALL_KINDS if kind.tier is tier and not self.excludes(kind)]
        return [kind for kind in kinds if kind.hazard.has_levels or not self.levels_only]

    @property
    def kinds(self) -> list[WarningKind]:
        """Exactly the warnings meant: every tier of a hazard named without one, and everything if none was named."""
        named = [kind for ask in self.asks for kind in ALL_KINDS if ask.covers(kind)] + self.tier_kinds
        return [
            kind for kind in dict.fromkeys(named if self.asks or self.tiers else ALL_KINDS) if not self.excludes(kind)
        ]

    def floors(self, usual: Tier) -> dict[Hazard, Tier]:
        """The mildest tier meant for each hazard, which is `usual` where none was named."""
        floors = {}
        if self.tiers or not self.asks:
            floors = {hazard: self.tier or usual for hazard in Hazard if hazard.has_levels or not self.levels_only}
        for hazard in self.hazards:
            named = min(ask.tier or usual for ask in self.asks if ask.hazard is hazard)
            # A hazard that is named but has no tier so high, such as fog, is meant at its highest.
            floors[hazard] = min(named, hazard.tiers[-1], floors.get(hazard, named))
        wanted = [kind for kind in ALL_KINDS if kind.hazard in floors and kind.tier >= floors[kind.hazard]]
        mildest = {kind.hazard: kind.tier for kind in reversed(wanted) if not self.excludes(kind)}
        return dict(reversed(mildest.items()))

    @property
    def names_annex_hazard(self) -> bool:
        return any(ask.hazard.has_levels for ask in self.asks)

    @property
    def text(self) -> str:
        """Words that are read back as this very topic."""
        tiers = [f"レベル{tier:d}" if self.levels_only else tier.japanese for tier in self.tiers]
        if len(tiers) > 1 and self.tiers == tuple(tier for tier in Tier if tier >= self.tiers[0]):
            tiers = [f"{tiers[0]}以上"]
        elif self.tiers == (Tier.ADVISORY, Tier.WARNING):  # listed, these two would mean every tier
            tiers = [f"{tiers[1]}以下"]
        # Hazards without a tier go last, where no other hazard's tier can reach them.
        asks = sorted(self.asks, key=lambda ask: ask.tier is None)
        words = [
            *(f"{ask.text}以外" for ask in self.without),
            *(f"全{tier}" if asks else tier for tier in tiers),
            *filter(None, map(self._words_for, asks)),
            self.zones.text,
        ]
        return " ".join(filter(None, words))

    def _words_for(self, ask: Ask) -> str:
        """A ladder from one tier up is named once, by its mildest warning."""
        named = tuple(sorted(other.tier for other in self.asks if other.hazard is ask.hazard and other.tier))
        if len(named) < 2 or named != ask.hazard.tiers[-len(named) :]:
            return ask.text
        return f"{ask.text}以上" if ask.tier is named[0] else ""
