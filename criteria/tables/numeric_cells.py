"""Read wind, snow, wave and fog cells. Every number in them must be understood."""

import re
from collections.abc import Callable
from typing import NamedTuple

from criteria.errors import UnreadableDocumentError
from criteria.hazards import Hazard
from criteria.tables.cells import MARK, without_marks
from criteria.tables.model import Comparison, Quantity, Rule, Season, Threshold
from criteria.tables.seasons import SEASON, read_season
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
_SIDES = {"以上": Comparison.AT_LEAST, "以下": Comparison.AT_MOST}

NoteLookup = Callable[[str], tuple[str, ...]]


def read_measured(hazard: Hazard, zone: str | None, text: str, notes_of: NoteLookup) -> list[Rule]:
    """Read one cell. `zone` is the zone's own cell, if it has one."""
    reader = _CellReader(MEASURES[hazard], zone, notes_of)
    text = " ".join(re.sub(r"\.{2,}|(?<!\d),", " ", text).split())
    position = 0
    for token in _TOKEN.finditer(text):
        reader.read_words(text[position : token.start()])
        reader.read_token(token)
        position = token.end()
    reader.read_words(text[position:])
    return reader.finish()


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
        self.marks = ""
        self.rules: list[Rule] = []

    def read_words(self, words: str) -> None:
        words = squeeze(words).strip(_PUNCTUATION)
        if re.search(r"\d", words):
            raise UnreadableDocumentError(f"cannot read the number in 「{excerpt(words)}」")
        if words.strip("()"):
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
            raise UnreadableDocumentError(f"「{excerpt(self.words)}」 is not understood, or its value is missing")
        if not self.rules or self.awaits_value:
            raise UnreadableDocumentError(f"a value in {self.measure.unit} is missing")
        self._add_notes(self.notes_of(self.marks))
        if self.words:
            self.rules = [
                rule.model_copy(update={"text": f"{rule.text} {self.words}", "complete": False}) for rule in self.rules
            ]
        return self.rules

    def _add_rule(self, token: re.Match[str]) -> None:
        if self.words:
            self._enter_zone(self.words.removesuffix("は").removesuffix("で"))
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
        # A bracket straight after a value describes that value, not the next.
        if (self.rules and name.startswith("(")) or _NOT_A_ZONE.search(name):
            raise UnreadableDocumentError(f"cannot tell what 「{excerpt(name)}」 applies to")
        # 「陸上 4~9月 … 海上 …」 starts afresh; 「4~9月 陸上 … 海上 …」 keeps its season.
        if self.rules and self.season is self.rules[-1].season and not self.season_leads:
            self.season = None
        self.zone = f"{self.own_zone or ''}{name.strip('()') if name.startswith('(') else name}"

    def _threshold(self, token: re.Match[str]) -> Threshold:
        measure, value, unit = self.measure, float(token["value"].replace(",", "")), squeeze(token["unit"])
        if unit == "km" and measure.quantity is Quantity.VISIBILITY:
            value, unit = value * 1000, "m"
        if unit != measure.unit or _SIDES.get(token["side"], measure.comparison) is not measure.comparison:
            raise UnreadableDocumentError(f"「{token[0].strip()}」 is not a {measure.quantity} threshold")
        if not measure.plausible[0] <= value <= measure.plausible[1]:
            raise UnreadableDocumentError(f"「{token[0].strip()}」 is not a plausible {measure.quantity}")
        if bool(self.window) != (measure.quantity is Quantity.SNOWFALL):
            raise UnreadableDocumentError("snowfall, and nothing else, needs its hours")
        return Threshold(
            quantity=measure.quantity, comparison=measure.comparison, value=value, unit=unit, window_hours=self.window
        )

    def _add_condition(self, condition: str) -> None:
        self.rules = [
            rule if rule.condition else rule.model_copy(update={"condition": condition}) for rule in self.rules
        ]

    def _add_notes(self, notes: tuple[str, ...]) -> None:
        if notes and not self.rules:
            raise UnreadableDocumentError(f"a value in {self.measure.unit} is missing")
        if notes:
            self.rules[-1] = self.rules[-1].model_copy(update={"notes": self.rules[-1].notes + notes})
