"""Read wind, snow, wave and fog cells. Every number in them must be understood."""

import re
from collections.abc import Callable
from typing import NamedTuple

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.tables.cells import MARK, without_marks
from criteria.tables.model import Comparison, Quantity, Rule, Season, Threshold
from criteria.tables.seasons import SEASON, read_season
from criteria.tables.zones import ZoneKind, looks_like_zone, unbracketed, with_round_brackets, zone_kind, zones_listed
from criteria.text import excerpt, squeeze


class Measure(NamedTuple):
    quantity: Quantity
    comparison: Comparison
    unit: str
    plausible: tuple[float, float]  # far wider than any criterion; catches digits that ran together


_WIND = Measure(Quantity.MEAN_WIND, Comparison.AT_LEAST, "m/s", (3, 70))
MEASURES = {
    Hazard.WIND: _WIND,
    Hazard.SNOWSTORM: _WIND,
    Hazard.SNOW: Measure(Quantity.SNOWFALL, Comparison.AT_LEAST, "cm", (1, 300)),
    Hazard.WAVES: Measure(Quantity.WAVE_HEIGHT, Comparison.AT_LEAST, "m", (0.3, 20)),
    Hazard.FOG: Measure(Quantity.VISIBILITY, Comparison.AT_MOST, "m", (10, 5000)),
}

_TOKEN = re.compile(
    rf"(?P<mark>{MARK.pattern})"
    rf"|(?P<season>{SEASON})"
    r"|(?P<window>(?<![\d.])\d{1,2}) ?時間(?:の?降雪(?:の深さ|量))?"
    r"|(?P<value>(?<![\d.,])(?:\d,\d{3}|\d{1,4})(?:\.\d{1,2})?) ?"
    r"(?P<unit>m ?/ ?s|cm|km|m)(?![a-z/]) ?(?P<side>以[上下])?"
    r"|(?P<condition>雪[をに][^\d ]{0,12}?伴う)"
    r"|(?P<aside>\((?:ただし|但し)[^()]*\)|(?:ただし|但し|なお).*)"
    r"|(?P<either>あるいは|または|又は|もしくは)"
    r"|(?P<noise>平均風速|降雪の深さ|有義波高|視程|[①-⑨])"
)
_PUNCTUATION = " :、,。;/"
_SENTENCE_END = re.compile(r"(?:[うるくす)]|場合|とき)$")
_NOT_A_ZONE = re.compile(r"かつ|以上|以下|未満|程度|^約|瞬間|おおむね|^[-+~.]|[-+~.a-zA-Z?�]$")
_NOT_A_ZONE_CELL = re.compile(r"風速|波高|視程|降雪|深さ|瞬間|程度|^約|おおむね|未満|[-+~]$")
_VALUE = r"\d ?(?:m ?/ ?s|cm|km|m)(?![a-z/])"
_OPENS_WITH_VALUE = re.compile(
    r"\(?(?:~?\d|[春夏秋冬][期季]|[暖寒]候期)|雪[をに]|\(?(?:ただし|但し|なお)|あるいは|または|又は"
)
_VALUE_THEN_BRACKET = re.compile(rf"(?P<value>[\d.,]*{_VALUE}(?: ?以[上下])?) ?(?P<bracket>\([^()]+\))")
_SIDES = {"以上": Comparison.AT_LEAST, "以下": Comparison.AT_MOST}

NoteLookup = Callable[[str], tuple[str, ...]]


def is_measured(kind: WarningKind) -> bool:
    """Whether its cell holds values alone. An emergency warning's holds a sentence."""
    return kind.hazard in MEASURES and kind.tier is not Tier.EMERGENCY


def states_value(cell: str) -> bool:
    return bool(re.search(_VALUE, cell))


def opens_with_value(cell: str) -> bool:
    """With a value, or with what leads to one or follows it, rather than with a name."""
    return bool(_OPENS_WITH_VALUE.match(cell))


def read_measured(hazard: Hazard, zone: str | None, text: str, notes_of: NoteLookup) -> list[Rule]:
    """Read one cell. `zone` is the zone's own cell, if it has one."""
    if zone and _NOT_A_ZONE_CELL.search(zone):
        raise _not_understood(f"「{excerpt(zone)}」 is not a zone")
    reader = _CellReader(MEASURES[hazard], zone and unbracketed(zone), notes_of)
    text = _with_brackets_first(with_round_brackets(text))
    text = " ".join(re.sub(r"\.{2,}|(?<!\d),", " ", text).split())
    position = 0
    for token in _TOKEN.finditer(text):
        reader.read_words(text[position : token.start()])
        reader.read_token(token)
        position = token.end()
    reader.read_words(text[position:])
    return [part for rule in reader.finish() for part in _land_and_sea_apart(rule)]


def _land_and_sea_apart(rule: Rule) -> list[Rule]:
    """Under the one name 陸上・海上, a value would be ranked and judged as the sea's alone."""
    zones = zones_listed(rule.zone or "")
    at_sea = {zone_kind(zone, rule.all_of[0].quantity) == ZoneKind.SEA for zone in zones}
    return [rule.model_copy(update={"zone": zone}) for zone in zones] if len(at_sea) > 1 else [rule]


def _with_brackets_first(text: str) -> str:
    """Turn 「12m/s(陸上) 15m/s(海上)」 round, if every value has its zone or season behind it."""
    behind = [found["bracket"] for found in _VALUE_THEN_BRACKET.finditer(text)]
    all_limit = all(looks_like_zone(bracket) or re.fullmatch(rf"\({SEASON}\)", bracket) for bracket in behind)
    if all_limit and len(behind) == len(re.findall(_VALUE, text)) > 1:
        return _VALUE_THEN_BRACKET.sub(r" \g<bracket>\g<value> ", text)
    return text


def _not_understood(cause: str) -> UnreadableDocumentError:
    return UnreadableDocumentError(cause, fault=Fault.NOT_UNDERSTOOD)


class _CellReader:
    """A zone, season or window holds for the values after it; a condition or mark for those before it."""

    def __init__(self, measure: Measure, zone: str | None, notes_of: NoteLookup) -> None:
        self.measure = measure
        self.notes_of = notes_of
        self.own_zone = self.zone = zone
        self.season: Season | None = None
        self.season_leads = False
        self.window: int | None = None
        self.words = ""  # a zone's name if a value follows, else closing wording
        self.awaits_value = False
        self.brackets_lead = False
        self.marks = ""
        self.rules: list[Rule] = []

    def read_words(self, words: str) -> None:
        words = squeeze(words).strip(_PUNCTUATION)
        if re.search(r"\d", words):
            raise _not_understood(f"cannot read the number in 「{excerpt(words)}」")
        if words.strip("()" + _PUNCTUATION):
            self.words += words

    def read_token(self, token: re.Match[str]) -> None:
        if token["value"]:
            self._add_rule(token)
        elif token["season"]:
            self.season, self.awaits_value = read_season(token["season"]), True
            self.season_leads |= not (self.rules or self.words)
        elif token["window"]:
            self.window, self.awaits_value = int(token["window"]), True
        elif token["either"]:
            self.awaits_value = True
        elif token["condition"]:
            self._add_condition(token["condition"])
        elif token["aside"]:
            self._add_notes((without_marks(token[0]).strip("()"), *self.notes_of(token[0])))
        elif token["mark"] and self.rules and not (self.words or self.awaits_value):
            self._add_notes(self.notes_of(token[0]))
        elif token["mark"]:
            self.marks += token[0] + " "

    def finish(self) -> list[Rule]:
        if self.words and not _SENTENCE_END.search(self.words):
            raise _not_understood(f"「{excerpt(self.words)}」 is not understood, or its value is missing")
        if not self.rules or self.awaits_value:
            raise _not_understood(f"a value in {self.measure.unit} is missing")
        self._add_notes(self.notes_of(self.marks))
        if self.words:
            self.rules = [
                rule.model_copy(update={"text": f"{rule.text} {self.words}", "complete": False}) for rule in self.rules
            ]
        return self.rules

    def _add_rule(self, token: re.Match[str]) -> None:
        if self.words:
            self._enter_zone(re.sub("(?:では?|は|の)$", "", self.words))
        window = f"{self.window}時間降雪の深さ" if self.window else ""
        self.rules.append(
            Rule(
                text=window + squeeze(token[0]),
                zone=self.zone,
                season=self.season,
                all_of=(self._threshold(token),),
                complete=True,
                notes=self.notes_of(self.marks),
            )
        )
        self.words, self.marks, self.awaits_value = "", "", False

    def _enter_zone(self, name: str) -> None:
        # A bracket straight after a value may describe that value, unless the cell opened with a zone in brackets.
        self.brackets_lead |= not self.rules and name.startswith("(")
        may_look_back = self.rules and name.startswith("(") and not self.brackets_lead
        if may_look_back or _NOT_A_ZONE.search(name) or _NOT_A_ZONE_CELL.search(name) or ")(" in name:
            raise _not_understood(f"cannot tell what 「{excerpt(name)}」 applies to")
        # 「陸上 4~9月 … 海上 …」 starts afresh; 「4~9月 陸上 … 海上 …」 keeps its season.
        if self.rules and self.season is self.rules[-1].season and not self.season_leads:
            self.season = None
        self.zone = f"{self.own_zone or ''}{unbracketed(name)}"

    def _threshold(self, token: re.Match[str]) -> Threshold:
        measure, value, unit = self.measure, float(token["value"].replace(",", "")), squeeze(token["unit"])
        if unit == "km" and measure.quantity is Quantity.VISIBILITY:
            value, unit = value * 1000, "m"
        if unit != measure.unit or _SIDES.get(token["side"], measure.comparison) is not measure.comparison:
            raise _not_understood(f"「{token[0].strip()}」 is not a {measure.quantity} threshold")
        if not measure.plausible[0] <= value <= measure.plausible[1]:
            raise _not_understood(f"「{token[0].strip()}」 is not a plausible {measure.quantity}")
        if bool(self.window) != (measure.quantity is Quantity.SNOWFALL):
            raise _not_understood("snowfall, and nothing else, needs its hours")
        return Threshold(
            quantity=measure.quantity, comparison=measure.comparison, value=value, unit=unit, window_hours=self.window
        )

    def _add_condition(self, condition: str) -> None:
        self.rules = [
            rule if rule.condition else rule.model_copy(update={"condition": condition}) for rule in self.rules
        ]

    def _add_notes(self, notes: tuple[str, ...]) -> None:
        if notes and not self.rules:
            raise _not_understood(f"a value in {self.measure.unit} is missing")
        if notes:
            self.rules[-1] = self.rules[-1].model_copy(update={"notes": self.rules[-1].notes + notes})
