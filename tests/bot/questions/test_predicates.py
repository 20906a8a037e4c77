import pytest


@pytest.mark.parametrize(
    ("text", "command"),
    [
        ("村上 警報きてる？", "now"),
        ("村上 大雪警報になってる？", "now"),
        ("雲仙 雷注意報 継続？", "now"),
        ("村上 大雪警報中？", "now"),
        ("村上 警報 なし？", "now"),
        ("村上 警報に変わった？", "now"),
        ("unzen warning over?", "now"),
        ("村上 雪どれくらい積もった？", "observed"),
        ("茅ヶ崎 風強い？", "observed"),
        ("雲仙 波高い？", "observed"),
        ("how high are the waves in unzen", "observed"),
        ("how deep is the snow in murakami", "observed"),
        ("how much snow is there in murakami", "observed"),
        ("村上 雪どのくらい降る？", "outlook"),
        ("茅ヶ崎 風 おさまる？", "outlook"),
        ("村上 大雪警報は来る？", "outlook"),
        ("茅ヶ崎 風速10m超えたら連絡", "watch"),
        ("茅ヶ崎 警報が出たらDM", "watch"),
        ("村上 何センチ降ったら警報？", "criteria"),
        ("茅ヶ崎 何メートルで警報になってる？", "criteria"),
        ("茅ヶ崎 警報の基準はどうなってる？", "criteria"),
        ("村上 警報なし", "criteria"),
        ("how much snow is a warning in murakami", "criteria"),
        ("村上 警報の基準 変わった？", "changes"),
    ],
)
def test_the_ending_says_what_is_asked(text, command, parse):
    assert parse(text).command == command


@pytest.mark.parametrize("ending", ["出たことある？", "よく出る？", "の頻度"])
def test_how_often_is_about_the_past(ending, ask):
    assert "記録は持っていません" in ask(f"村上 大雪警報{ending}")["title"]
