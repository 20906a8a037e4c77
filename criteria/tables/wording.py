"""Split free wording into rules by season, numbered alternative and zone. Nothing here refuses a table."""

import re
from collections.abc import Iterator

from criteria.tables.clause_thresholds import QUANTITY, Terms, read_terms
from criteria.tables.model import Header, Rule, Season
from criteria.tables.seasons import SEASON, read_season

_SEASON_HEADING = re.compile(rf"({SEASON}) ?(?:(\((?:{QUANTITY})\)) ?:?|:| (?=[^\d~]))")
_SEASON_FIRST = re.compile(rf"({SEASON}) ?[にはの]?、? ?(.+)")
_SEASON_LAST = re.compile(rf"(.+?) ?(?:\(({SEASON})\)|(?<=[ 下上])({SEASON}))")
_NAMED_QUANTITY = re.compile(rf"^\(({QUANTITY})\) ?")
_ZONE = r"(?:海岸|沿岸|平野|平地|内陸|山沿い|山地|山間|陸上|海上)(?:部|地方)?"
_ZONE_HEADING = re.compile(rf"({_ZONE}) ?[:でのは]? ?(?=日?(?:{QUANTITY}))")
_ELSEWHERE = re.compile(r"(.*?)(-?\d{1,2}℃以下)[、, ]+([^\s、,:]{2,10}(?:部|地方|地域|[市町村区島]))は(-?\d{1,2}℃以下)")
_CIRCLED = "①②③④⑤⑥⑦⑧⑨"
_ANY_OF = re.compile(r"[、, ]*(?:かつ)?[、, ]*(?:次|以下)の(?:いずれか|どちらか)[^\d]{0,12}$")

CONTINUATION = re.compile(rf"{SEASON}|{_ZONE}|[{_CIRCLED}]|\d[.) ]")


def read_wording(text: str, header: Header) -> list[Rule]:
    rules = []
    for season, part in _split_seasons(text):
        head, items = _split_items(part)
        if head:
            rules.append(_rule(part, None, season, _read_list(head, items)))
            continue
        for item in items:
            rules += [_read_clause(clause, zone, season, header) for zone, clause in _split_zones(item)]
    return rules


def _split_seasons(text: str) -> Iterator[tuple[Season | None, str]]:
    before, *found = _SEASON_HEADING.split(text)
    parts = [part.strip(" 、,") for part in found[2::3]]
    if found and not before and all(parts):
        for season, quantity, part in zip(found[::3], found[1::3], parts, strict=True):
            yield read_season(season), (quantity or "") + part
    elif len(re.findall(SEASON, text)) != 1 or _split_items(text)[1] != [text]:
        yield None, text
    elif (first := _SEASON_FIRST.fullmatch(text)) and re.match(rf"日?(?:{QUANTITY})", first[2]):
        yield read_season(first[1]), first[2]
    elif last := _SEASON_LAST.fullmatch(text):
        yield read_season(last[2] or last[3]), last[1]
    else:
        yield None, text


def _split_items(text: str) -> tuple[str, list[str]]:
    """What stands before a numbered list, and its items. Text without a list is one item."""
    marks: list[re.Match[str]] = []
    for number, circled in enumerate(_CIRCLED, 1):
        # A digit numbers an item only where a clause has just ended, and never as part of a value.
        plain = rf"(?:^|(?<=[ :。上下合時きか天雨]))\(?{number}(?:[.)] ?(?!\d[m℃%c])| (?![m℃%c月日時~]))"
        if not (mark := re.compile(f"{circled}|{plain}").search(text, marks[-1].end() if marks else 0)):
            break
        marks.append(mark)
    if len(marks) < 2:
        return "", [text]
    ends = [mark.start() for mark in marks[1:]] + [len(text)]
    items = [text[mark.end() : end].strip(" 、,") for mark, end in zip(marks, ends, strict=True)]
    return (text[: marks[0].start()].strip(), items) if all(items) else ("", [text])


def _read_list(head: str, items: list[str]) -> Terms:
    """Read 「…で、次のいずれか 1 … 2 …」: one condition, and any of a list."""
    if not _ANY_OF.search(head):
        return Terms()
    shared, choices = read_terms(_ANY_OF.sub("", head)), [read_terms(item) for item in items]
    if shared.any_of or any(len(choice.all_of) > 1 or choice.any_of for choice in choices):
        return Terms()
    any_of = tuple(threshold for choice in choices for threshold in choice.all_of)
    return Terms(shared.all_of, any_of, shared.complete and all(choice.complete for choice in choices))


def _split_zones(text: str) -> list[tuple[str | None, str]]:
    before, *found = _ZONE_HEADING.split(text)
    if before or not found:
        return [(None, text)]
    return [(zone, clause.strip(" 、,")) for zone, clause in zip(found[::2], found[1::2], strict=True)]


def _read_clause(clause: str, zone: str | None, season: Season | None, header: Header) -> Rule:
    notes: tuple[str, ...] = ()
    if (other := _ELSEWHERE.fullmatch(clause)) and not re.search(_ZONE, other[3]):
        # One row serves a whole prefecture, so the exception may or may not be this area's.
        lead, usual, region, exception = other.groups()
        own = region in (header.area_name, header.group, header.subdivision)
        clause = lead + (exception if own else usual)
        notes = (f"原文は「{usual}、{region}は{exception}」。{header.area_name}の区分は「{header.group}」です。",)
    terms = read_terms(_NAMED_QUANTITY.sub(r"\1", clause))
    return _rule(clause, zone, season, terms, notes)


def _rule(text: str, zone: str | None, season: Season | None, terms: Terms, notes: tuple[str, ...] = ()) -> Rule:
    return Rule(
        text=text,
        zone=zone,
        season=season,
        all_of=terms.all_of,
        any_of=terms.any_of,
        complete=terms.complete,
        notes=notes,
    )
