import pytest


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("雪 2日で20cm", 48),
        ("二日間で80センチの雪", 48),
        ("1週間で1mの雪", 168),
        ("雪 一日10cm", 24),
        ("雪 1日あたり12cm", 24),
        ("10cm of snow in 2 days", 48),
        ("snow 15cm over two days", 48),
        ("雪 毎時3cm", 1),
        ("雨 1日100mm", 24),
        ("snow 3cm/h", 1),
        ("一晩で雪12cm", 12),
        ("1月3日 雪10cm", None),
        ("3日後 雪10cm", None),
    ],
)
def test_an_amount_keeps_its_window(text, hours, parse):
    question = parse(f"荒川区 {text}")
    assert [reading.hours for reading in question.readings] == [hours]
    assert not question.leftovers.doubts
    assert parse(question.line.text).readings == question.readings


def test_two_days_of_snow_reach_no_threshold_for_twelve_hours(say):
    assert "達します" not in say("荒川区 雪 2日で20cm")


@pytest.mark.parametrize("stretch", ["昨日から", "週末で", "朝までに", "ひと冬で"])
def test_a_stretch_of_unknown_length_is_asked_about(stretch, bundled_bot, parse):
    reply = bundled_bot.answer(f"荒川区 雪 {stretch}12cm")
    assert reply.as_data()["status"] == "ambiguous"
    assert [parse(choice.command).readings[0].hours for choice in reply.choices[:3]] == [6, 12, 24]
