def test_a_word_with_two_meanings_offers_the_rest(ask):
    answer = ask("村上 雪")
    assert answer["criteria"][0]["name"] == "大雪注意報"
    assert ask(answer["choices"][0]["command"])["criteria"][0]["name"] == "風雪注意報"
