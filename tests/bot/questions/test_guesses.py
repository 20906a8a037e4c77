import pytest


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("福岡市いま警報でよる？", "現在 jma:4013000 警報"),
        ("雲仙はいま雨どんくらい降りよると", "観測 jma:4221300 大雨"),
        ("茅ヶ崎でよる雨降る？", "見通し jma:1420700 大雨 よる"),
        ("新ひだかでよる雨降る？", "見通し jma:0161000 大雨 よる"),
        ("雪降る？新ひだかでよる", "見通し jma:0161000 大雪 よる"),
        ("茅ヶ崎 どこかでよる雨降る？", "見通し jma:1420700 大雨 よる"),
        ("予報によると茅ヶ崎は風速15m。注意報になる？", "jma:1420700 強風注意報 風速 15m"),
        ("茅ヶ崎、霧で300mくらいしか見えないけど濃霧注意報？", "jma:1420700 濃霧注意報 視程 300m"),
        ("大雪注意報 低い順 top3", "順位 大雪注意報"),
        ("次の現場は村上市なんだけど強風の基準は？", "jma:1521200 強風"),
        ("雲仙に警報は出とりませんか", "現在 jma:4221300 警報"),
        ("雲仙に警報は出ておりませんか", "現在 jma:4221300 警報"),
        ("雲仙の濃霧注意報はどのくらい見えなくなると出る？", "jma:4221300 濃霧注意報"),
        ("4月20日でも雲仙で霜注意報は出ることある？", "jma:4221300 霜注意報 4月20日"),
        ("村上市に営業所を新設します。警報の発表基準を一式お願いします", "jma:1521200 警報"),
        ("今朝は寒いども村上は今何度だね", "観測 jma:1521200 低温"),
        ("雲仙市の基準の表を気象庁のもののまま見せて", "原本 jma:4221300"),
        ("JMA document for Chigasaki, got a link?", "原本 jma:1420700 --lang en"),
    ],
)
def test_a_word_means_what_its_company_shows(text, line, parse):
    assert (parse(text).line.text, parse(text).leftovers.doubts) == (line, ())


def test_a_run_named_after_a_district_offers_its_towns(ask):
    reply = ask("今夜の静内便、吹雪きそうですか")
    assert reply["status"] == "ambiguous"
    assert "0161000" in [area["code"] for area in reply["areas"]]


def test_a_hot_spring_in_doubt_is_asked_about_and_not_dropped(ask):
    reply = ask("みついし昆布温泉の低温注意報、夏と冬で基準が違うんですか")
    assert reply["command"] == "criteria"
    assert reply["status"] != "ok"


def test_the_year_before_last_is_the_past(say):
    assert "記録は持っていません" in say("おととしの冬は村上で一番多い時どれくらい積もりましたかね")
