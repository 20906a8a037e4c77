"""`explain`: two plain sentences on each term in the tables."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from bot.answers.evidence import Evidence
from bot.command import Command, Needs, Places, Syntax
from bot.reply import Choice, Reply, Status
from criteria.places.spelling import kana_key
from criteria.text import excerpt, squeeze


@cache
def glossary() -> dict[str, dict[str, Any]]:
    return tomllib.loads(Path(__file__).with_name("glossary.toml").read_text(encoding="utf-8"))


def _answer(evidence: Evidence, text: str) -> Reply:
    context = evidence.context
    names = {
        kana_key(squeeze(name.lower())): term
        for term, entry in glossary().items()
        for name in (term, entry["english"], *entry.get("also", ()))
    }
    key = kana_key(squeeze(text))
    found = max((name for name in names if name in key), key=len, default=None) or _nearest(key, list(names))
    if found:
        term, entry = names[found], glossary()[names[found]]
        title, body = context.say(term, f"{entry['english']} ({term})"), context.say(entry["ja"], entry["en"])
        return Reply(
            Status.OK,
            title,
            [body],
            source=context.say(
                "このボットによる説明で、気象庁の定義文ではありません。",
                "This bot's explanation, not JMA's definition.",
            ),
        )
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
    syntax=Syntax(
        also="とは って何 意味 説明 define meaning mean", argument=lambda text: (text, ""), about_a_term=True
    ),
    needs=Needs(Places.IGNORED),
    request=lambda _, question: question.argument,
    answer=_answer,
)
