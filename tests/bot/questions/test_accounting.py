import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

QUESTIONS = [
    "茅ヶ崎市 強風",
    "村上市",
    "荒川区 警報",
    "村上市 風速13m/s",
    "茅ヶ崎で 強風注意報は 何メートルから？",
    "比較 茅ヶ崎市 雲仙市 波浪",
    "順位 大雪警報",
    "改定 村上市",
    "現在 荒川区 大雪警報",
    "見通し 雲仙市 波浪",
    "観測 雲仙市 強風",
    "用語 有義波高",
    "unzen gale advisory",
]
NEGATIONS = ["以外", "じゃない", "ではなく", "ない", "除く", "いらない", "not", "except", "never", "without"]
TIMES = [
    "明日",
    "今夜",
    "週末",
    "昨日",
    "先週",
    "来月",
    "夏",
    "4月1日",
    "15時",
    "3日後",
    "tomorrow",
    "last night",
    "翌々週",
]
NUMBERS = st.builds(
    "{}{}".format, st.integers(0, 9999), st.sampled_from(["", "m", "cm", "度", "時間", "倍", "号", "%"])
)


@settings(max_examples=600)
@given(st.sampled_from(QUESTIONS), st.sampled_from(NEGATIONS + TIMES) | NUMBERS, st.integers(1, 4))
def test_a_negation_a_time_or_a_number_never_leaves_the_reply_the_same(bundled_bot, question, added, position):
    words = question.split()
    changed = " ".join([*words[:position], added, *words[position:]])
    assert bundled_bot.answer(changed).as_data() != bundled_bot.answer(question).as_data()


@pytest.mark.parametrize(
    ("question", "word"),
    [
        ("茅ヶ崎 強風 2倍", "2倍"),
        ("茅ヶ崎 強風 じゃない", "じゃない"),
        ("茅ヶ崎 強風 翌々週", "翌々週"),
        ("茅ヶ崎 強風 風速2026", "2026"),
        ("茅ヶ崎 ほげほげ", "ほげほげ"),
        ("茅ヶ崎 ホゲ警報", "ホゲ"),
        ("稲刈りのころの村上の強風", "稲刈"),
        ("村上で林道封鎖は出てる？", "林道封鎖"),
        ("雲仙で波が1.5mを割り込むと注意報？", "割"),
        ("現在 茅ヶ崎 明日", "明日"),
        ("茅ヶ崎で雪がへばりつく注意報の基準", "ばり"),
    ],
)
def test_what_could_change_the_meaning_stops_the_answer(question, word, ask):
    answer = ask(question)
    assert (answer["status"], answer["criteria"]) == ("ambiguous", [])
    assert word in answer["title"]
    assert answer["choices"]
    assert all(ask(choice["command"])["status"] != "ambiguous" for choice in answer["choices"])


def test_a_bare_number_is_offered_in_each_unit(ask):
    assert [choice["label"] for choice in ask("茅ヶ崎 3")["choices"][:3]] == ["風速3m/s", "降雪3cm", "波高3m"]


def test_choosing_a_town_does_not_lose_the_doubt(ask):
    assert ask(ask("府中市 強風 2倍")["choices"][0]["command"])["unknown"] == ["2倍"]


@pytest.mark.parametrize(
    "question",
    [
        "お世話になっております。茅ヶ崎市の強風の基準を教えていただけないでしょうか",
        "茅ヶ崎の現場でクレーン作業です。強風の基準お願いします🙏",
        "*茅ヶ崎市* _強風_ :pray:",
        "Hi, I run a crane in Chigasaki. Could you please tell me the gale threshold?",
    ],
)
def test_politeness_markup_and_the_askers_trade_are_harmless(question, ask):
    answer = ask(question)
    assert (answer["criteria"][0]["name"], answer.get("unknown")) == ("強風注意報", None)


@pytest.mark.parametrize(
    "words", ["一晩で降雪20cm", "風速10m以上かつ雨量10mm以上", "氷点下5度以上", "雨が降ったら", "大雨 相模川", "10m"]
)
def test_a_watch_is_never_set_on_a_part_of_what_was_said(words, parse):
    assert parse(f"監視 茅ヶ崎市 {words}").leftovers.doubts


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ("雪が10センチ積もったら", "大雪 積雪 10センチ"),
        ("氷点下", "低温 気温 0℃未満"),
        ("日雨量100ミリ", "大雨 24時間 雨量 100ミリ"),
        ("台風", "強風 波浪 高潮 大雨"),
    ],
)
def test_what_a_watch_is_set_on(words, line, parse):
    assert parse(f"監視 茅ヶ崎市 {words}").line.text == f"監視 jma:1420700 {line}"
