import pytest


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("今夜", "2026-12-21 18", "2026-12-22 06"),
        ("明日の朝", "2026-12-22 06", "2026-12-22 10"),
        ("明日の午後3時", "2026-12-22 15", "2026-12-22 16"),
        ("朝", "2026-12-22 06", "2026-12-22 10"),
        ("週末", "2026-12-26 00", "2026-12-28 00"),
        ("来週の水曜", "2026-12-30 00", "2026-12-31 00"),
        ("3日後", "2026-12-24 00", "2026-12-25 00"),
        ("26日と27日", "2026-12-26 00", "2026-12-28 00"),
        ("夏", "2027-06-01 00", "2027-09-01 00"),
        ("冬", "2026-12-01 00", "2027-03-01 00"),
        ("冬以外", "2027-03-01 00", "2027-12-01 00"),
        ("来年5月", "2027-05-01 00", "2027-06-01 00"),
        ("四月一日", "2027-04-01 00", "2027-04-02 00"),
        ("3月末から4月頭", "2027-03-25 00", "2027-04-11 00"),
        ("on april 1st", "2027-04-01 00", "2027-04-02 00"),
        ("last tuesday", "2026-12-15 00", "2026-12-16 00"),
    ],
)
def test_the_days_that_words_name(text, start, end, parse):
    period = parse(f"村上市 強風 基準 {text}").period
    assert (f"{period.start:%F %H}", f"{period.end:%F %H}") == (start, end)


def test_a_date_that_does_not_exist_is_asked_about(ask):
    assert (ask("村上市 強風 2月30日")["status"], ask("村上市 強風 2月30日")["unknown"]) == ("ambiguous", ["2月30日"])


@pytest.mark.parametrize(
    ("text", "months"),
    [
        ("暖候期", (4, 9)),
        ("10月まで", (12, 10)),
        ("4月より前", (12, 3)),
        ("before april", (12, 3)),
        ("not in winter", (3, 11)),
    ],
)
def test_a_stretch_of_the_year(text, months, parse):
    question = parse(f"村上市 風速13m {text}")
    assert (question.period.first.month, question.period.last.month) == months
    assert parse(question.line.text).period == question.period


@pytest.mark.parametrize("text", ["二十五日に行きます。雲仙は警報出そう？", "is snow expected in unzen on the 25th"])
def test_a_day_of_the_month_in_words(text, parse):
    assert parse(text).period.first.isoformat() == "2026-12-25"
