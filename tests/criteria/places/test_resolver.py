from bot.questions.parser import parse_question
from tests.support import spellings


def test_every_municipality_is_found_inside_a_sentence(places):
    for place in places.gazetteer.places.values():
        for text in (f"{place.name}の風は何メートル？", f"{place.name[:-1]}で雪", f"強風注意報を{place.name}で"):
            question = parse_question(text, places)
            (mention,) = question.mentions
            assert any(set(place.areas) <= set(found.areas) for found in mention.resolution.places), text
            assert (len(question.topic.asks), question.leftovers.unknown) == (1, ()), text


def test_the_sample_of_real_spellings(bundled_bot, shared):
    verdicts = spellings.judge_samples(bundled_bot.catalog.places, shared("names/examples.tsv"))
    assert [typed for typed, verdict in verdicts.items() if verdict != "right"] == []
