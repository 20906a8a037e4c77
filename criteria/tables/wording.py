"""Split free wording into rules by season, numbered alternative and zone. What is uncertain stays wording."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from criteria.tables.clause_thresholds import OR_WORD, TERM_START, ZONE, Terms, read_terms
from criteria.tables.model import Header, Rule, Season
from criteria.tables.seasons import SEASON, read_season
from criteria.tables.zones import with_round_brackets

_CIRCLED = "①②③④⑤⑥⑦⑧⑨"
_PUNCTUATION = "、,。/ "
# One pattern finds seasons, and small ones look at what follows: each copy of it would slow a cold start.
_SEASON = re.compile(SEASON)
_CLAUSE_START = re.compile(rf"\(?(?:{TERM_START}|{ZONE})")
_AFTER_HEADING = re.compile(r"\)? ?(?::| (?=[^\d~]|\d+時間))")
_PARTICLE = re.compile(r"\)? ?(?:の期?間)?(?:[にで]は?|[はの])?[、,]? ?")
_NAMED_QUANTITY = re.compile(rf"^\(({TERM_START})\) ?:? ?")
_ZONES = rf"{ZONE}(?:(?:[・、,と]|及び|および){ZONE})*"
_ZONE_HEADING = re.compile(rf"\(?({_ZONES})\)? ?(?:では|において|における|[:でのは])?、? ?(?={TERM_START}|-?\d|氷点下)")
_ZONE_BEHIND = re.compile(rf"([^()]+?) ?\(({_ZONES})\)[、, ]*")
_SHARED_QUANTITY = re.compile(rf"\(?({TERM_START})\)?[がは:]?[、, ]*")
_CLOSING_OR = re.compile(rf"(?:{OR_WORD}|(?<=[上下る])か)$")
_NEEDS_THE_NEXT = re.compile(r"(?:かつ|で|および|及び|あり)$")
_SPEAKS_OF_THE_LIST = re.compile(r"いずれ|どちら|すべて|全て|両方|ともに|共に|同時")
_ELSEWHERE = re.compile(r"(.*?)(-?\d{1,2}℃以下)[、, ]+([^\s、,:]{2,10}(?:部|地方|地域|[市町村区島]))は(-?\d{1,2}℃以下)")
_ANY_OF = re.compile(r"[、, ]*(?:かつ)?[、, ]*(?:次|以下)の(?:いずれか|どちらか)[^\d]{0,12}$")
_ZONE_OR_NUMBER = re.compile(rf"(?P<zone>{ZONE})|(?P<number>[{_CIRCLED}]|\d[.) ])")
_RUNS_ON = rf"{TERM_START}|{OR_WORD}|かつ|および|及び|ただし|\(|.*(?:場合|とき)$"


class _Clause(NamedTuple):
    zone: str | None
    text: str


def _opening(line: str) -> re.Match[str] | None:
    line = with_round_brackets(line).removeprefix("(")
    return _SEASON.match(line) or _ZONE_OR_NUMBER.match(line)


def opening_of(line: str) -> str:
    """The season, zone or number that a line opens with, as each row of a warning with several does."""
    found = _opening(line)
    return found[0] if found else ""


def continues_wording(line: str) -> bool:
    return bool(_opening(line) or re.match(_RUNS_ON, line))


def in_one_series(first: str, later: str) -> bool:
    """Whether two lines open alike, but not the same: with two seasons, two zones, or a number and a later one."""
    one, other = _opening(first), _opening(later)
    if not one or not other or one[0] == other[0]:
        return False
    zone_within_season = one.re is _SEASON and other.lastgroup == "zone"
    return one.lastgroup == other.lastgroup or zone_within_season


def read_wording(text: str, header: Header) -> list[Rule]:
    rules = []
    for season, part in _split_seasons(with_round_brackets(text)):
        head, items = _split_items(part)
        if head:
            rules.append(_rule(part, None, season, _read_list(head, items)))
        elif len(items) > 1 and not _are_alternatives(items):
            rules.append(_rule(part, None, season, Terms()))
        else:
            rules += [rule for item in items for rule in _read_item(item, season, header)]
    return rules


def _split_seasons(text: str) -> Iterator[tuple[Season | None, str]]:
    seasons = list(_SEASON.finditer(text))
    headings = [(season, start) for season in seasons if (start := _clause_after(season))]
    if headings and text[: headings[0][0].start()] in ("", "("):
        ends = [season.start() for season, _ in headings[1:]] + [len(text)]
        parts = [
            _alternative(text[start:end].removesuffix("(")) for (_, start), end in zip(headings, ends, strict=True)
        ]
        if all(parts):
            for (season, _), part in zip(headings, parts, strict=True):
                yield read_season(season[0]), _NAMED_QUANTITY.sub(r"(\1)", part)
            return
    if len(seasons) == 1 and _split_items(text)[1] == [text]:
        before, after = text[: seasons[0].start()], text[seasons[0].end() :]
        stands_last = before.endswith("(") if after == ")" else not after and before.endswith((" ", "下", "上"))
        if stands_last and before.strip("( "):
            yield read_season(seasons[0][0]), before.removesuffix("(").strip()
            return
    yield None, text


def _clause_after(season: re.Match[str]) -> int | None:
    """Where the clause starts that this season heads, if it heads one."""
    text = season.string
    heading, particle = _AFTER_HEADING.match(text, season.end()), _PARTICLE.match(text, season.end())
    # 「…以下(4月~5月) …」 looks back, unless the text opens with a season in brackets.
    if text[season.end() :].startswith(")") and not text.startswith("("):
        return None
    if particle and _CLAUSE_START.match(text, particle.end()):
        return particle.end()
    return heading.end() if heading else None


def _split_items(text: str) -> tuple[str, list[str]]:
    """What stands before a numbered list, and its items. Text without a list is one item."""
    marks: list[re.Match[str]] = []
    for number, circled in enumerate(_CIRCLED, 1):
        # A digit numbers an item only where a clause has just ended, and never as part of a value.
        plain = rf"(?:^|(?<=[ :。、上下合時きか天雨]))\(?{number}(?:[.)] ?(?!\d[m℃%c])| (?![m℃%c月日時~]))"
        if not (mark := re.compile(f"{circled}|{plain}").search(text, marks[-1].end() if marks else 0)):
            break
        marks.append(mark)
    if len(marks) < 2:
        return "", [text]
    ends = [mark.start() for mark in marks[1:]] + [len(text)]
    items = [_alternative(text[mark.end() : end]) for mark, end in zip(marks, ends, strict=True)]
    return (text[: marks[0].start()].strip(), items) if all(items) else ("", [text])


def _alternative(text: str) -> str:
    """Without the comma or 「または」 that leads to the next."""
    return _CLOSING_OR.sub("", text.strip(_PUNCTUATION)).strip(_PUNCTUATION)


def _are_alternatives(items: list[str]) -> bool:
    """Not so in 「①… かつ ②…」 or 「①… ②… のいずれかで、…」."""
    return not any(_NEEDS_THE_NEXT.search(item) or _SPEAKS_OF_THE_LIST.search(item) for item in items)


def _read_list(head: str, items: list[str]) -> Terms:
    """Read 「…で、次のいずれか 1 … 2 …」: one condition, and any of a list. The list never stands alone."""
    condition = _ANY_OF.sub("", head)
    shared, choices = read_terms(condition), [read_terms(item) for item in items]
    if condition == head or (condition and not shared.all_of) or not _are_alternatives(items):
        return Terms()
    if shared.any_of or any(len(choice.all_of) > 1 or choice.any_of for choice in choices):
        return Terms()
    any_of = tuple(threshold for choice in choices for threshold in choice.all_of)
    complete = (shared.complete or not condition) and all(choice.complete for choice in choices)
    return Terms(shared.all_of, any_of, complete)


def _read_item(item: str, season: Season | None, header: Header) -> list[Rule]:
    if (other := _ELSEWHERE.fullmatch(item)) and not re.search(ZONE, other[1]):
        own = other[3] in (header.area_name, header.group, header.subdivision)
        if own or not re.fullmatch(ZONE, other[3]):
            return [_read_with_exception(other, season, header, own=own)]
    rules = [
        _rule(clause.text, clause.zone, season, read_terms(_NAMED_QUANTITY.sub(r"\1", clause.text)))
        for clause in _split_zones(item)
    ]
    # What follows the last zone's value may be meant for every zone.
    last = rules[-1]
    if any(0 < len(rule.thresholds) < len(last.thresholds) for rule in rules) or not last.thresholds:
        return [_rule(item, None, season, Terms())] if len(rules) > 1 else rules
    return rules if last.complete else [rule.model_copy(update={"complete": False}) for rule in rules]


def _split_zones(text: str) -> list[_Clause]:
    """「沿岸部で最低気温-4℃以下または内陸部-7℃以下」 gives a clause for each zone, each with its quantity."""
    if _ZONE_BEHIND.match(text) and not _ZONE_BEHIND.sub("", text):
        quantity, clauses = "", [_Clause(zone, words) for words, zone in _ZONE_BEHIND.findall(text)]
    else:
        before, *found = _ZONE_HEADING.split(text)
        shared = _SHARED_QUANTITY.fullmatch(before)
        if not found or (before and not shared):
            return [_Clause(None, text)]
        quantity = shared[1] if shared else ""
        clauses = [_Clause(zone, _alternative(words)) for zone, words in zip(found[::2], found[1::2], strict=True)]
    if any(_NEEDS_THE_NEXT.search(clause.text) for clause in clauses):
        return [_Clause(None, text)]
    for position, clause in enumerate(clauses):
        named = re.findall(TERM_START, clause.text)
        if not re.match(TERM_START, clause.text):
            clauses[position] = clause._replace(text=quantity + clause.text)
        elif len(named) == 1:
            quantity = named[0]
        else:
            quantity = ""
    return clauses


def _read_with_exception(found: re.Match[str], season: Season | None, header: Header, *, own: bool) -> Rule:
    """One row serves a whole prefecture, so the exception may or may not be this area's."""
    lead, usual, region, exception = found.groups()
    clause = lead + (exception if own else usual)
    belongs_to = header.group or header.subdivision
    note = f"原文は「{usual}、{region}は{exception}」。{header.area_name}の区分は「{belongs_to}」です。"
    rule = _rule(clause, None, season, read_terms(_NAMED_QUANTITY.sub(r"\1", clause)))
    return rule.model_copy(update={"notes": (note,)})


def _rule(text: str, zone: str | None, season: Season | None, terms: Terms) -> Rule:
    return Rule(text=text, zone=zone, season=season, all_of=terms.all_of, any_of=terms.any_of, complete=terms.complete)
