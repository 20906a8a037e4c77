"""Suggestions for a place or hazard that is still being typed."""

from bot.questions.vocabulary import WORDS
from bot.reply import Choice
from criteria.catalog import Catalog
from criteria.hazards import ALL_KINDS, Hazard
from criteria.places.spelling import kana_key
from criteria.tables.bundled import BUNDLED
from criteria.text import tidy


def complete_place(catalog: Catalog, typed: str, limit: int) -> list[Choice]:
    resolver = catalog.places
    places = resolver.complete(typed, limit) if typed.strip() else [resolver.gazetteer.places[code] for code in BUNDLED]
    return [Choice(f"{place.name}（{place.prefecture}）", place.token) for place in places]


def complete_hazard(typed: str, limit: int, *, english: bool) -> list[Choice]:
    key = kana_key(tidy(typed).strip().lower())
    meant = [
        h for spelling, word in WORDS.items() if key and spelling.startswith(key) for h in word.hazards + word.others
    ]
    hazards = dict.fromkeys(meant) if key else Hazard
    things = [
        *hazards,
        *(
            kind
            for kind in ALL_KINDS
            if key and (kind.hazard in meant or key in f"{kind.japanese} {kind.english.lower()}")
        ),
    ]
    names = dict.fromkeys(thing.english if english and key.isascii() else thing.japanese for thing in things)
    return [Choice(name, name) for name in names][:limit]
