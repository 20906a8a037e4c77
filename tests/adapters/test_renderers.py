"""Whatever the core says, every renderer keeps it within the platform's limits and keeps text as text."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from adapters.discord import render as discord_render
from adapters.discord.controls import controls
from adapters.slack import render as slack_render
from adapters.terminal.render import render
from bot.questions.vocabulary import WORDS
from bot.reply import Reply, Row, Section, Status
from criteria.hazards import ALL_KINDS, Hazard
from criteria.tables.bundled import BUNDLED
from tests.support.discord import check_embeds
from tests.support.slack import check_message, text_of

EVERY_HAZARD = " ".join(hazard.japanese for hazard in Hazard)


def check(reply):
    for message in slack_render.render(reply, shareable=True):
        check_message(message)
        assert not re.search("[<>]", message["text"])
    for embeds in discord_render.render(reply):
        check_embeds(embeds)
    rows = controls(reply, shareable=True).to_components()
    items = [item for row in rows for item in row["components"]]
    assert len(rows) <= 5
    assert len({item["custom_id"] for item in items}) == len(items)
    assert all(len(item["custom_id"]) <= 100 and len(item.get("label", "")) <= 80 for item in items)
    assert all(
        len({option["value"] for option in item["options"]}) == len(item["options"]) <= 25
        for item in items
        if "options" in item
    )
    assert render(reply).replace("\n", "").replace("\u3000", "").isprintable()
    json.dumps(reply.as_data()).encode()


@pytest.mark.parametrize("code", BUNDLED)
@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_criterion_of_every_table(code, language, bundled_bot):
    for topic in ("", "注意報", EVERY_HAZARD, *(kind.japanese for kind in ALL_KINDS)):
        reply = bundled_bot.answer(f"jma:{code} {topic} --lang {language}")
        assert reply.status is Status.OK
        check(reply)
        in_slack = "".join(map(text_of, slack_render.render(reply)))
        assert all(row.text in in_slack for section in reply.sections for row in section.rows)


@pytest.mark.parametrize(
    "question", ["北海道", "中央区", "用語", "help", f"比較 jma:{'+'.join(BUNDLED)} {EVERY_HAZARD}"]
)
def test_the_largest_replies(question, bundled_bot):
    check(bundled_bot.answer(question))


def test_every_button_and_menu_entry_runs(bundled_bot):
    for question in (
        "村上 雪",
        "茅ヶ崎 雲仙 強風",
        "順位 大雪警報 --lang en",
        "用語",
        "茅ヶ崎 風速13m/s",
        "茅ヶ崎 レベル4 --date 2026-10-01",
    ):
        reply = bundled_bot.answer(question)
        for _, command in reply.choices + reply.menu:
            needs_jma = command.startswith(("見通し", "観測"))
            assert bundled_bot.answer(command).status is (Status.NO_DATA if needs_jma else Status.OK), command
        assert bundled_bot.answer(reply.share).sections == reply.sections


def test_long_replies_split_between_sections():
    sections = [Section(f"町{number}", [Row("架空", "*_~" * 90)] * 4) for number in range(30)]
    reply = Reply(Status.OK, "まとめ", sections=[*sections, Section("長い", [Row("", "あ" * 9000)])], source="出典")
    check(reply)
    messages = [text_of(message) for message in slack_render.render(reply)]
    assert all(message.count("架空") == 4 * message.count("町") and "出典" in message for message in messages)
    assert "".join(messages).count("あ") == 9000


def test_mentions_and_markup_come_back_as_text(bundled_bot):
    reply = bundled_bot.answer("茅ヶ崎市 強風 <!channel> @everyone **太字** <@123> \x1b[31m")
    check(reply)
    lead = discord_render.render(reply)[0][0].description
    assert "@everyone" not in lead
    assert not re.search(r"(?<!\\)[*<]", lead)
    assert "太字" in lead


PIECES = st.one_of(
    st.sampled_from(
        [
            *WORDS,
            "茅ヶ崎市",
            "村上",
            "府中",
            "横浜市",
            "東京都",
            "jma:1420700",
            "253-0041",
            "13m/s",
            "8cm",
            "12時間",
            "レベル",
            "35.33,139.40",
        ]
    ),
    st.text(max_size=8),
    st.integers(-99, 10**9).map(str),
)


@settings(max_examples=400)
@given(st.lists(st.tuples(PIECES, st.sampled_from(["", " ", "の"])), max_size=12))
def test_any_text_gets_a_reply_within_the_limits(bundled_bot, pieces):
    check(bundled_bot.answer("".join(piece + joint for piece, joint in pieces)))
