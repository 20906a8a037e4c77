"""From a file's bytes to a `Document` in which every rule can be carried out."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import datetime
from functools import lru_cache
from itertools import combinations
from typing import Any

from pydantic import ValidationError

from bot.channels.registering import MOST_SUBSCRIPTIONS
from bot.channels.schedule import Schedule
from bot.channels.transfer.document import FORMAT, ChannelEntry, Document
from bot.channels.transfer.faults import TransferError, channel_name, faults_in, rule_name
from bot.channels.transfer.fields import require_known_format
from bot.channels.transfer.rules import Rule, SummaryRule, WatchRule
from bot.commands.post import MOST_POSTED
from criteria.catalog import Catalog
from criteria.errors import UnreadableDocumentError
from criteria.places.gazetteer import Gazetteer
from criteria.places.municipalities import municipalities
from criteria.text import decode, excerpt


def read_document(content: bytes, catalog: Catalog, platforms: Mapping[str, str]) -> Document:
    """`platforms` gives each platform's name, and a pattern for its channel IDs."""
    found = _load(content)
    try:
        document = Document.model_validate_json(json.dumps(found, ensure_ascii=False).encode())
    except UnicodeEncodeError as error:
        around = error.object[max(error.start - 20, 0) : error.end]
        raise TransferError(f"there is half a character at the end of {around!r}") from None
    except ValidationError as error:
        raise TransferError(*faults_in(found, error)) from None
    mentions = Counter(channel.ref for channel in document.channels)
    faults = [f"{channel_name(*ref)}: is in the file {count} times" for ref, count in mentions.items() if count > 1]
    for channel in document.channels:
        faults += [f"{channel_name(*channel.ref)}, {fault}" for fault in _faults_of(channel, catalog, platforms)]
    if faults:
        raise TransferError(*faults)
    return document


def _load(content: bytes) -> dict[str, Any]:
    try:
        if not (text := decode(content)).strip():
            raise TransferError("the file is empty")
        found = json.loads(text, object_pairs_hook=_object, parse_constant=_finite, parse_float=_finite)
    except UnreadableDocumentError as error:
        raise TransferError(str(error)) from None
    except (ValueError, RecursionError) as error:
        raise TransferError(f"broken or cut-off JSON ({error})") from None
    if not isinstance(found, dict) or found.keys().isdisjoint(("format", "channels")):
        raise TransferError("this is not a file from `criteria subscriptions export`")
    try:
        require_known_format(found, FORMAT)
    except ValueError as error:
        raise TransferError(f"the file {error}") from None
    if found.get("format") != FORMAT:
        raise TransferError(f'"format" should be {FORMAT}, as in a file from `criteria subscriptions export`')
    return found


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        twice = Counter(name for name, _ in pairs).most_common(1)[0][0]
        raise TransferError(f'"{excerpt(twice)}" stands twice in one object, so one of its values would be lost')
    return found


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(f"{excerpt(text)} is not a number")
    return number


def _faults_of(channel: ChannelEntry, catalog: Catalog, platforms: Mapping[str, str]) -> Iterator[str]:
    gazetteer = catalog.gazetteer
    if channel.platform not in platforms:
        yield f"platform: should be {' or '.join(platforms)}"
    elif not re.fullmatch(platforms[channel.platform], channel.channel):
        yield "channel: should be an ID as the platform gives it, not a name"
    if channel.default_place and not _is_known(channel.default_place, gazetteer):
        yield f"default_place: no town has the code {channel.default_place}"
    for position, rule in enumerate(channel.rules):
        yield from (f"{rule_name(rule.number, position)}, {fault}" for fault in _faults_of_rule(rule, catalog))
    if len(channel.rules) > MOST_SUBSCRIPTIONS:
        yield f"rules: there are {len(channel.rules)}, and a channel can hold {MOST_SUBSCRIPTIONS}; take some out"
    else:
        yield from _conflicts(channel.rules)


def _conflicts(rules: list[Rule]) -> Iterator[str]:
    """Two watches that the bot takes for one, of which an import could keep only the first."""
    watches = [(position, rule.stored()) for position, rule in enumerate(rules) if isinstance(rule, WatchRule)]
    for (earlier, first), (position, second) in combinations(watches, 2):
        if first.is_twin_of(second) and (first.hazards, first.zones) != (second.hazards, second.zones):
            yield (
                f"{rule_name(second.id, position)}: has the town, note and mentions of {rule_name(first.id, earlier)}; "
                "give one watch the hazards of both"
            )


def _faults_of_rule(rule: Rule, catalog: Catalog) -> Iterator[str]:
    field, codes = ("areas", rule.areas) if isinstance(rule, SummaryRule) else ("area", [rule.area])
    if unknown := [code for code in codes if not _is_known(code, catalog.gazetteer)]:
        yield f"{field}: no town has the code {unknown[0]}"
    elif len({_town_of(code) for code in codes}) > MOST_POSTED:
        yield f"{field}: should be at most {MOST_POSTED} towns"
    if isinstance(rule, SummaryRule):
        try:
            if not first_time_after(rule.times, catalog.clock().replace(second=0, microsecond=0)):
                yield f"schedule: {excerpt(rule.schedule)} never comes"
        except (ValueError, OverflowError) as error:
            yield f"schedule: {excerpt(rule.schedule)} is not a cron expression ({excerpt(str(error))})"


@lru_cache(maxsize=1024)  # many channels share a schedule
def first_time_after(schedule: Schedule, moment: datetime) -> datetime | None:
    return next(schedule.times_after(moment), None)


def _is_known(code: str, gazetteer: Gazetteer) -> bool:
    """Until JMA's area list is here, the part of a split city can only be told by its form."""
    may_be_a_part = not gazetteer.has_area_list and re.fullmatch("[01][1-5]", code[5:])
    return code in gazetteer.places or bool(may_be_a_part and gazetteer.areas_for(code))


def _town_of(code: str) -> str:
    """A city counts once, in however many parts or wards it is warned."""
    entry = municipalities().get(code[:5])
    return entry.holder if entry and entry.is_ward else code[:5]
