"""`explain`: two plain sentences on each term in the tables."""

import re
import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from bot.answers.evidence import Evidence
from bot.command import Command, Needs, Places, Syntax
from bot.context import Context
from bot.questions.cues import TIMES, Cue, Sign
from bot.questions.model import Question
from bot.reply import Choice, Reply, Status
from criteria.hazards import Tier
from criteria.places.spelling import kana_key
from criteria.text import excerpt, squeeze

_MOST_TERMS = 4
_TIERS = [tier.japanese for tier in Tier]
_ABOUT_WEATHER = TIMES | Cue.VALUE | Cue.HOW_MUCH | Cue.IN_FORCE | Cue.LIKELY | Cue.EXTREME | Cue.CRITERION
_SIGNS = (
    Sign(Cue.NAMED, unless=Cue.PLACE),
    Sign(Cue.MEANING, unless=Cue.PLACE, strength=75),
    Sign(Cue.MEANING | Cue.QUANTITY, unless=_ABOUT_WEATHER, strength=75),
    Sign(Cue.MEANING | Cue.TERM, strength=75),
    Sign(Cue.DIFFERENCE, unless=Cue.PLACE | Cue.EXTREME | Cue.PAST, strength=55),
    Sign(Cue.DEGREE | Cue.PAIR, unless=Cue.PLACE | _ABOUT_WEATHER, strength=30),
    Sign(Cue.SAFETY | Cue.TIER, unless=Cue.PLACE | TIMES | Cue.VALUE | Cue.IN_FORCE | Cue.DECISION, strength=39),
    Sign(Cue.CONCEPT, unless=Cue.PLACE | TIMES | Cue.VALUE | Cue.IN_FORCE | Cue.EXTREME, strength=67),
    Sign(Cue.TERM | Cue.WHERE, unless=Cue.PLACE | Cue.EXTREME, strength=30),
    Sign(Cue.WHAT, unless=Cue.PLACE | _ABOUT_WEATHER, strength=30),
    Sign(Cue.TERM, unless=Cue.PLACE | _ABOUT_WEATHER, strength=30),
)


@cache
def glossary() -> dict[str, dict[str, Any]]:
    return tomllib.loads(Path(__file__).with_name("glossary.toml").read_text(encoding="utf-8"))


@cache
def _names() -> dict[str, str]:
    """Each term by its names, the longest first."""
    names = {
        kana_key(squeeze(name.lower())): term
        for term, entry in glossary().items()
        for name in (term, entry["english"], *entry.get("also", ()))
    }
    return dict(sorted(names.items(), key=lambda entry: -len(entry[0])))


def _names_in(text: str) -> list[str]:
    """In the order of the text. 特別警報 does not also name 警報."""
    key = kana_key(squeeze(text))
    found = re.findall("|".join(map(re.escape, _names())), key)
    return found or [name for name in [_nearest(key, list(_names()))] if name]


def _without_parts_of_terms(question: Question) -> Question:
    """The numbers of 60分雨量 and 1km格子 are no stray words."""
    named = " ".join(_names_in(question.argument))
    stray = [word for word in question.leftovers.unknown if kana_key(squeeze(word)) not in named or word.isdigit()]
    return replace(question, leftovers=question.leftovers._replace(unknown=tuple(stray)))


def _answer(evidence: Evidence, text: str) -> Reply:
    context = evidence.context
    named = dict.fromkeys(_names()[name] for name in _names_in(text))
    terms = sorted(named, key=lambda term: term in _TIERS)[
        :_MOST_TERMS
    ]  # in 「大雪警報と暴風雪警報」 the hazards differ
    if not terms:
        return _list_terms(context, text)
    bodies = {
        context.say(term, f"{entry['english']} ({term})"): context.say(entry["ja"], entry["en"])
        for term in terms
        for entry in [glossary()[term]]
    }
    colon = context.say("：", ": ")
    lead = [f"{title}{colon}{body}" if len(bodies) > 1 else body for title, body in bodies.items()]
    source = context.say(
        "このボットによる説明で、気象庁の定義文ではありません。", "This bot's explanation, not JMA's definition."
    )
    return Reply(Status.OK, " ／ ".join(bodies), lead, source=source)


def _list_terms(context: Context, text: str) -> Reply:
    title = (
        context.say(f"用語「{excerpt(text)}」は見つかりません", f"No term “{excerpt(text)}”")
        if text
        else context.say("用語の一覧", "Terms")
    )
    labels = {term: context.say(term, entry["english"]) for term, entry in glossary().items()}
    lead = [
        context.say("、", ", ").join(labels.values()),
        context.example("用語 有義波高", "explain significant wave height"),
    ]
    menu = [Choice(label, context.command(f"用語 {term}")) for term, label in labels.items()]
    return Reply(
        Status.NOT_FOUND if text else Status.OK,
        title,
        lead,
        menu_label=context.say("用語を選ぶ", "Choose a term"),
        menu=menu,
    )


def _nearest(key: str, names: list[str]) -> str | None:
    from rapidfuzz import fuzz, process

    best = process.extractOne(key, names, scorer=fuzz.ratio, score_cutoff=75)
    return best[0] if best else None


EXPLAIN: Command[str] = Command(
    "explain",
    "用語",
    summary=("用語の説明", "Explain a term"),
    example=("有義波高", "significant wave height"),
    syntax=Syntax(signs=_SIGNS, argument=lambda text: (text, ""), about_a_term=True),
    needs=Needs(Places.IGNORED),
    refine=_without_parts_of_terms,
    request=lambda _, question: question.argument,
    answer=_answer,
)
