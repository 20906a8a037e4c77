"""A criteria table: JMA's wording, and beside it the thresholds that could be read with certainty."""

from datetime import date
from enum import StrEnum

from pydantic import BaseModel, ConfigDict

from criteria.faults import Fault
from criteria.hazards import Hazard, Tier, WarningKind

MonthDay = tuple[int, int]


class Quantity(StrEnum):
    MEAN_WIND = "mean_wind"
    DAILY_MEAN_WIND = "daily_mean_wind"
    SNOWFALL = "snowfall"
    SNOW_DEPTH = "snow_depth"
    WAVE_HEIGHT = "wave_height"
    VISIBILITY = "visibility"
    HUMIDITY = "humidity"
    MIN_HUMIDITY = "min_humidity"
    EFFECTIVE_HUMIDITY = "effective_humidity"
    TEMPERATURE = "temperature"
    MIN_TEMPERATURE = "min_temperature"
    MEAN_TEMPERATURE = "mean_temperature"
    MAX_TEMPERATURE = "max_temperature"
    WATER_TEMPERATURE = "water_temperature"
    RAINFALL = "rainfall"
    RAIN_AND_MELT = "rain_and_melt"


class Comparison(StrEnum):
    AT_LEAST = "at_least"
    AT_MOST = "at_most"
    BETWEEN = "between"
    BELOW_NORMAL = "below_normal"  # a difference from the normal, not a temperature


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class Season(Frozen):
    text: str
    spans: tuple[tuple[MonthDay, MonthDay], ...] = ()  # first and last day; a span may wrap the year
    vague: bool = False  # the spans, if any, only bound it

    def allows(self, day: date) -> bool:
        """False only where the table's dates rule the day out."""
        today = (day.month, day.day)
        return not self.spans or any(
            first <= today <= last if first <= last else today >= first or today <= last for first, last in self.spans
        )

    def is_current(self, day: date) -> bool:
        """True only where the table's dates say so."""
        return not self.vague and self.allows(day)


class Threshold(Frozen):
    quantity: Quantity
    comparison: Comparison
    value: float
    unit: str
    upper: float | None = None  # the other end of BETWEEN
    window_hours: int | None = None

    def is_met_by(self, value: float) -> bool:
        if self.comparison is Comparison.AT_MOST:
            return value <= self.value
        return value >= self.value and (self.upper is None or value <= self.upper)


class Rule(Frozen):
    """One way to meet a criterion, in one zone and season. Rules that share both are alternatives."""

    text: str  # JMA's wording, without the zone and season
    zone: str | None = None
    season: Season | None = None
    all_of: tuple[Threshold, ...] = ()
    any_of: tuple[Threshold, ...] = ()  # one of these is needed besides
    condition: str | None = None  # wording that goes with the thresholds: 雪を伴う
    complete: bool = False  # the thresholds and `condition` say all that the wording says
    basis: str | None = None  # which index an annex rule is about
    annexes: tuple[str, ...] = ()
    lead_hours: tuple[int, int] | None = None  # from, to
    notes: tuple[str, ...] = ()

    @property
    def thresholds(self) -> tuple[Threshold, ...]:
        return self.all_of + self.any_of

    def applies_on(self, day: date) -> bool:
        return self.season is None or self.season.allows(day)


class Doubt(Frozen):
    """Why a row could not be read with certainty."""

    fault: Fault  # its kind, which has words for people in both languages
    detail: str  # for the operator, in English
    where: str = ""  # "line 12", if one row is at fault

    def __str__(self) -> str:
        return f"{self.where}: {self.detail}" if self.where else self.detail


class Criterion(Frozen):
    hazard: Hazard
    tier: Tier
    text: str = ""
    rules: tuple[Rule, ...] = ()
    doubt: Doubt | None = None  # if set, there are no rules, and `text` is whatever the row said

    @property
    def kind(self) -> WarningKind:
        return WarningKind(self.hazard, self.tier)

    @property
    def name(self) -> str:
        return self.kind.japanese

    @property
    def issued(self) -> bool:
        """False where the table's cell is empty. A row in doubt is never called not issued."""
        return bool(self.rules or self.doubt)

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(note for rule in self.rules for note in rule.notes))


class Header(Frozen):
    area_name: str
    forecast_area: str  # 府県予報区
    subdivision: str  # 一次細分区域
    group: str  # 市町村等をまとめた地域; like the two above, empty where the header gives none
    office: str
    edition: date
    remarks: tuple[str, ...] = ()  # footnotes that no cell points to
    unknown_rows: tuple[str, ...] = ()  # the wording of rows that belong to no warning that we know


class Table(Frozen):
    header: Header
    criteria: tuple[Criterion, ...]

    @property
    def in_doubt(self) -> list[Criterion]:
        return [criterion for criterion in self.criteria if criterion.doubt]

    def ladder(self, hazard: Hazard) -> list[Criterion]:
        """A hazard's criteria, mildest first."""
        return [criterion for criterion in self.criteria if criterion.hazard is hazard]

    def criterion(self, hazard: Hazard, tier: Tier = Tier.ADVISORY) -> Criterion:
        """Raises KeyError for a warning that does not exist, such as a fog warning."""
        return {criterion.tier: criterion for criterion in self.ladder(hazard)}[tier]
