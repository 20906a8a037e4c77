import pytest

from bot.answers.place_doubts import confirm_guess
from bot.context import Asker
from bot.path import context_for
from bot.questions.parser import parse_question


def test_a_choice_repeats_the_question_for_that_place(ask):
    answer = ask("府中市 茅ヶ崎市 大雪警報 --lang en")
    assert (answer["status"], answer["criteria"]) == ("ambiguous", [])
    chosen = ask(answer["choices"][1]["command"])
    assert ([area["code"] for area in chosen["areas"]], chosen["criteria"][0]["name"]) == (
        ["3420800", "1420700"],
        "大雪警報",
    )
    assert chosen["title"].startswith("Comparing")


@pytest.mark.parametrize(
    ("question", "next_step"),
    [
        ("伊達市 風速15m/s", "例：/criteria 北海道伊達市 強風 風速 15m/s"),
        ("監視 府中市 注意報以上", "例：/criteria 監視 東京都府中市 注意報"),
        ("鎌倉市の大雪警報", "リンク先で確認できます"),
    ],
)
def test_the_next_step_keeps_what_was_asked(question, next_step, say):
    assert next_step in say(question)


def test_a_district_is_said_to_be_one(say):
    assert "「日暮里」は荒川区（東京都）の地名と解釈しました。" in say("日暮里 大雪")
    assert "どの市区町村の「静内」ですか？" in say("静内 大雪")


def test_the_likeliest_of_many_towns_get_buttons(ask):
    assert "小浜温泉" in ask("小浜温泉 大雨")["title"]
    assert any("雲仙市" in choice["label"] for choice in ask("小浜温泉 大雨")["choices"])


def test_a_wide_region_is_listed_by_prefecture(say):
    assert "茨城県（44）、栃木県（25）" in say("関東 強風")


@pytest.mark.parametrize("command", ["監視 茅ヶ先市", "監視 日暮里", "既定 村上氏", "購読 chigasaky 毎朝8時"])
async def test_a_guessed_town_is_registered_only_by_a_click(world, command):
    assert "でよろしいですか？" in await world.type(command)
    assert "購読も監視もありません" in await world.type("一覧")


def test_the_click_names_the_town_by_its_code(bundled_bot):
    question = parse_question("監視 日暮里 大雪", bundled_bot.catalog.places)
    (choice,) = confirm_guess(context_for(bundled_bot.catalog, Asker()), question).choices
    assert choice.command == "監視 jma:1311800 大雪"


async def test_a_region_is_watched_town_by_town_or_refused_whole(world):
    assert "関東地方は広すぎます" in await world.type("監視 関東")
    assert "購読も監視もありません" in await world.type("一覧")
    await world.type("監視 八重山地方")
    listing = await world.type("一覧")
    assert all(town in listing for town in ("石垣市", "竹富町", "与那国町"))
