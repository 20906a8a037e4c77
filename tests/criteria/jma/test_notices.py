from criteria.jma.notices import affected_areas


def test_a_notice_is_for_the_towns_it_names(capture, catalog):
    notice = capture("420000_20260926").reports["VPWW56"].notice
    assert affected_areas(notice, "420000", catalog.gazetteer) == ["4221400"]  # 南島原市, not 島原市
    assert len(affected_areas(capture("460040_20260813").reports["VPWW56"].notice, "460040", catalog.gazetteer)) == 2


def test_a_notice_that_names_no_town_is_for_all(catalog):
    assert "4221300" in affected_areas("県内の一部で暫定基準を運用しています。", "420000", catalog.gazetteer)
