"""The state of every designated river in the country (指定河川洪水予報), from flood_xml.json."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any, NamedTuple

from criteria.errors import UnreadableDocumentError
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.jma import fields

RIVER_STATE_PATH = "/bosai/flood/data/r8/flood_xml.json"

_LIFTED = "10"
_TIERS = {
    **dict.fromkeys(("20", "21", "22"), Tier.ADVISORY),
    **dict.fromkeys(("30", "31"), Tier.WARNING),
    **dict.fromkeys(("40", "41"), Tier.URGENT),
    **dict.fromkeys(("51", "53"), Tier.EMERGENCY),
}
_WORDS_FOR_TOWNS = ("class20", "city", "cities", "town", "municipal")
_DEEPEST_FIELD = 6


class Whereabouts(NamedTuple):
    """The codes that an entry names. Any of them may be empty."""

    towns: tuple[str, ...] = ()  # warning areas, or whole municipalities
    subdivisions: tuple[str, ...] = ()  # 一次細分区域
    offices: tuple[str, ...] = ()  # 府県予報区

    def names(self, area_code: str) -> bool:
        """Whether the area is among the towns, itself or as a part or the whole of one."""
        return any(is_same_town(area_code, town) for town in self.towns)


class RiverState(NamedTuple):
    code: str  # of the river forecast area, and the EventID of its XML reports
    name: str
    warning_code: str
    warning_name: str  # in JMA's words, for a code that this release does not know
    issued_at: datetime
    office: str  # the publisher's name, where the entry gives it
    where: Whereabouts

    @property
    def lifted(self) -> bool:
        return self.warning_code == _LIFTED

    @property
    def tier(self) -> Tier | None:
        """None if it is lifted, or in force under an unknown code."""
        return _TIERS.get(self.warning_code)

    @property
    def kind(self) -> WarningKind | None:
        return WarningKind(Hazard.FLOOD, self.tier) if self.tier else None


class UnreadRiver(NamedTuple):
    """An entry that was set aside, with whatever could be made out in it."""

    cause: str
    code: str = ""
    name: str = ""
    where: Whereabouts = Whereabouts()


class Rivers(NamedTuple):
    states: tuple[RiverState, ...] = ()  # each river's latest, lifted ones included
    unread: tuple[UnreadRiver, ...] = ()
    drilled: frozenset[str] = frozenset()  # rivers with only a drill's entry, which says nothing of their state


def is_same_town(one: str, other: str) -> bool:
    """River reports name 仙台市 (0410000) or 神戸市 (2810000) where the warning areas are its parts or wards."""
    return one == other or _is_whole_of(one, other) or _is_whole_of(other, one)


def _is_whole_of(whole: str, part: str) -> bool:
    if whole.endswith("00") and whole[:5] == part[:5]:
        return True
    return whole in ("2810000", "3410000") and whole[:3] == part[:3]


def read_rivers(content: bytes) -> Rivers:
    with fields.refusing("the river file"):
        entries = fields.as_list(fields.load_json(content, "the river file"), "the top level")
    states: list[RiverState] = []
    unread: list[UnreadRiver] = []
    drilled: set[str] = set()
    for entry in entries:
        if not isinstance(entry, dict):
            unread.append(UnreadRiver("an entry is not an object"))
        elif fields.holds_drill_mark(entry):
            drilled.add(_river_code(entry))
        else:
            try:
                states.append(_read_state(entry))
            except ValueError as error:
                unread.append(UnreadRiver(str(error), _river_code(entry), _river_name(entry), _whereabouts(entry)))
    if unread and not states and not any(entry.code or entry.name or any(entry.where) for entry in unread):
        raise UnreadableDocumentError(f"the river file is not in the known form: {unread[0].cause}")
    # Of two entries with one time, the later in the file is the correction.
    latest = {state.code: state for state in sorted(states, key=lambda state: state.issued_at)}
    return Rivers(tuple(latest.values()), tuple(unread), frozenset(drilled - {"", *latest}))


def _read_state(entry: dict[str, Any]) -> RiverState:
    if entry.get("infoType") == "取消":
        raise ValueError("JMA has withdrawn its report")
    if fields.optional_text(entry.get("status")) not in ("", "通常"):
        raise ValueError(f"unknown status {fields.optional_text(entry['status'])}")
    item = fields.as_object(entry.get("item"), "item")
    code, name = _river_code(entry), _river_name(entry)
    if not (code or name):
        raise ValueError("riverCode and riverName are missing")
    return RiverState(
        code=code or name,
        name=name or code,
        warning_code=fields.as_text(_digits(item.get("code")), "item.code"),
        warning_name=fields.optional_text(item.get("name")),
        issued_at=fields.as_time(entry.get("reportDatetime"), "reportDatetime"),
        office=fields.optional_text(entry.get("publishingOffice")),
        where=_whereabouts(entry),
    )


def _river_code(entry: dict[str, Any]) -> str:
    code = entry.get("riverCode")
    return str(code).zfill(12) if type(code) is int else fields.optional_text(code)


def _river_name(entry: dict[str, Any]) -> str:
    return fields.optional_text(entry.get("riverName"))


def _digits(value: object) -> object:
    return str(value) if type(value) is int else value


def _whereabouts(entry: dict[str, Any]) -> Whereabouts:
    """The file has no specification and its keys have varied, so any code of seven digits is taken for a town."""
    towns, subdivisions, offices = [], [], []
    for path, code in _codes_in(entry):
        if len(code) == 7:
            towns.append(code)
        elif len(code) not in (5, 6):
            continue
        elif "office" in path:
            offices.append(code.zfill(6))
        elif "class10" in path:
            subdivisions.append(code.zfill(6))
        elif len(code) == 6 and any(word in path for word in _WORDS_FOR_TOWNS):
            towns.append(code.zfill(7))
    return Whereabouts(*(tuple(dict.fromkeys(codes)) for codes in (towns, subdivisions, offices)))


def _codes_in(value: object, path: str = "") -> Iterator[tuple[str, str]]:
    """Every run of digits that is a key or a value, with the keys that lead to it."""
    if path.count("/") > _DEEPEST_FIELD:
        return
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _codes_in(key, path)
            yield from _codes_in(inner, f"{path}/{key.lower()}")
    elif isinstance(value, list):
        for inner in value:
            yield from _codes_in(inner, f"{path}/")
    else:
        words = fields.optional_text(_digits(value)).replace(",", " ").split()
        yield from ((path, word) for word in words if word.isascii() and word.isdecimal())
