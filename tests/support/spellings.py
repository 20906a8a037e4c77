"""Measure place matching, through the whole question parser."""

import random
from collections import Counter

from bot.questions.parser import parse_question
from criteria import Outcome
from criteria.places.names import split_reading
from criteria.places.spelling import to_romaji


def understand(places, typed):
    """The places that would be answered for, and those that would be offered."""
    question = parse_question(f"{typed} 強風", places)
    offered = [
        place for mention in question.mentions if not mention.resolution.place for place in mention.resolution.places
    ]
    return (question.places if len(question.places) == len(question.mentions) else []), offered, question


def forms(place):
    stem, _ = split_reading(place.name, place.kana)
    return {
        "kanji": place.name,
        "kana": place.kana,
        "romaji": f"{to_romaji(stem)}-{to_romaji(place.kana[len(stem) :])}",
    }


def verdict(places, typed, place):
    answered, offered, _ = understand(places, typed)
    if answered:  # a ward's whole city is the right town too
        return "right" if len(answered) == 1 and set(place.areas) <= set(answered[0].areas) else "wrong"
    return "asked" if place in offered else "missed"


def round_trips(places):
    everything = places.gazetteer.places.values()
    return Counter(
        verdict(places, typed, place)
        for place in everything
        for typed in (*forms(place).values(), place.prefecture + place.name)
    )


def slips(places, seed):
    """One deletion, insertion, substitution or swap in each form of each name, drawn until it is no real name."""
    rng, everything = random.Random(seed), list(places.gazetteer.places.values())
    alphabets = {
        script: "".join(forms(place)[script] for place in everything).replace("-", "")
        for script in forms(everything[0])
    }
    tally = Counter()
    for place in everything:
        for script, name in forms(place).items():
            typed = name
            while any(places.resolve_exactly(real) for real in (typed, typed.rstrip("内は"))):
                at, other = rng.randrange(len(name)), rng.choice(alphabets[script])
                head, tail = name[:at], name[at + 1 :]
                typed = rng.choice(
                    [head + tail, head + other + name[at:], head + other + tail, head + tail[:1] + name[at] + tail[1:]]
                )
            tally[result := verdict(places, typed, place)] += 1
            if result == "wrong":
                print(f"wrong: {typed} for {name}")
    return tally


def judge_samples(places, path):
    verdicts = {}
    for line in [line for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith("#")][1:]:
        typed, outcome, wanted, _ = line.split("\t")
        answered, offered, question = understand(places, typed)
        got, choices = ([f"{place.prefecture} {place.name}" for place in found] for found in (answered, offered))
        is_exact = all(mention.resolution.outcome is Outcome.EXACT for mention in question.mentions)
        right = {
            "resolve": got == [wanted],
            "parts": got == [wanted],
            "suggest": (got == [wanted] and not is_exact) or wanted in choices[:3],
            "ask": set(wanted.split("|")) <= set(choices),
            "refuse": not got,
        }[outcome]
        verdicts[typed] = "right" if right else "wrong town" if got and got != [wanted] else "missed"
    return verdicts


def names(resolution):
    return [place.prefecture + place.name for place in resolution.places]


def towns_in(places, text):
    """The name of each town that the question would be answered for, and None for each name in doubt."""
    mentions = parse_question(text, places).mentions
    return [mention.resolution.place and mention.resolution.place.name for mention in mentions]
