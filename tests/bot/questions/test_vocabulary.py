from collections import defaultdict

from bot.questions.vocabulary import FILES, all_words, read_words


def test_no_spelling_has_two_meanings():
    meanings = defaultdict(set)
    for spelling, word in read_words(*FILES):
        meanings[spelling].add(word)
    assert [spelling for spelling, words in meanings.items() if len(words) > 1] == []


def test_a_word_that_is_also_a_town_is_the_town_where_it_stands_alone(places, parse):
    shared = [spelling for spelling in all_words() if len(spelling) > 1 and places.resolve_exactly(spelling)]
    assert [spelling for spelling in shared if not parse(f"{spelling} 強風").mentions] == ["ところ", "so", "yuki"]
