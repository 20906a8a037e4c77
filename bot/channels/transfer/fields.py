"""The kinds of value in a subscriptions file. Each check says what it expects."""

import json
import re
from datetime import datetime
from typing import Annotated, Any

from pydantic import AfterValidator, AwareDatetime, BaseModel, ConfigDict, Field, PlainSerializer, PlainValidator

from criteria.dates import JST
from criteria.hazards import Tier

_TIERS = {tier.name.lower(): tier for tier in Tier}
_YEARS = range(1970, 3000)
_HIGHEST_NUMBER = 100_000_000  # leaves room within the nine digits of a remove button


class Entry(BaseModel):
    """A misspelt field is an error, because it would otherwise be dropped unseen."""

    model_config = ConfigDict(frozen=True, strict=True, extra="forbid", allow_inf_nan=False, defer_build=True)


def _tier(name: object) -> Tier:
    if isinstance(name, Tier):
        return name
    if not isinstance(name, str) or name not in _TIERS:
        raise ValueError(f"should be one of {', '.join(_TIERS)}")
    return _TIERS[name]


def _in_japan(time: datetime) -> datetime:
    if time.year not in _YEARS:
        raise ValueError(f"should be between the years {_YEARS[0]} and {_YEARS[-1]}")
    return time.astimezone(JST)


def _one_line(text: str) -> str:
    if re.search(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", text):
        raise ValueError("should be one line, without control characters")
    return text


def _matching(pattern: str, expected: str) -> AfterValidator:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text, re.ASCII):
            raise ValueError(f"should be {expected}")
        return text

    return AfterValidator(check)


def checked_as(model: type[BaseModel]) -> AfterValidator:
    """For JSON that is stored as it stands: it must be what `model` reads, and of no newer format."""

    def check(stored: dict[str, Any]) -> dict[str, Any]:
        if "format" in model.model_fields:
            require_known_format(stored, model.model_fields["format"].default)
        model.model_validate_json(json.dumps(stored), strict=True, extra="forbid")
        return stored

    return AfterValidator(check)


def require_known_format(stored: dict[str, Any], newest: int) -> None:
    if isinstance(found := stored.get("format"), int) and found > newest:
        raise ValueError(f"is of format {found}, and this release reads up to {newest}. Upgrade jma-criteria-bot")


def as_time(seconds: float | None) -> datetime | None:
    return None if seconds is None else datetime.fromtimestamp(seconds, JST)


def as_seconds(time: datetime | None) -> float | None:
    return time.timestamp() if time else None


ONE_LINE = AfterValidator(_one_line)
TierName = Annotated[Tier, PlainValidator(_tier), PlainSerializer(lambda tier: tier.name.lower())]
Time = Annotated[AwareDatetime, AfterValidator(_in_japan)]
Line = Annotated[str, Field(max_length=1000), ONE_LINE]
Cause = Annotated[str, _matching(r"[^\0]*", "text without a zero byte")]  # as a platform put it, at any length
AreaCode = Annotated[str, _matching(r"\d{7}", "an area code of seven digits, such as 1420700")]
PlatformId = Annotated[str, _matching(r"[\w.:-]{0,100}", "an ID as the platform gives it, not a name")]
RuleNumber = Annotated[int, Field(ge=1, le=_HIGHEST_NUMBER)]
Count = Annotated[int, Field(ge=0, le=_HIGHEST_NUMBER)]
