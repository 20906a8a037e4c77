from criteria.places.districts import homes_of


def test_districts_that_share_only_a_sound_give_no_town():
    towns = {home.town for home in homes_of("とき")}
    assert "21212" in towns  # 土岐市土岐津町
    assert "23211" not in towns  # 豊田市, where several begin with とき in different kanji
