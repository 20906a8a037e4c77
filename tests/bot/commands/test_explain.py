from bot.commands.explain import glossary


def test_every_term_is_explained_in_two_sentences(ask):
    for term, entry in glossary().items():
        assert (ask(f"用語 {term}")["title"], entry["ja"].count("。")) == (term, 2)
        assert ask(f"explain {entry['english']}")["messages"] == [entry["en"]]
    assert ask("実効湿度とは？")["title"] == "実効湿度"
