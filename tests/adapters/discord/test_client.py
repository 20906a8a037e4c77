"""Discord end to end: the real discord.py client against simcord."""

import re

import discord
import pytest

from adapters import pictures
from adapters.discord.client import CriteriaClient
from adapters.discord.poster import DiscordPoster
from bot.channels.poster import ChannelClosedError
from bot.commands.table import COMMANDS
from tests.support.channels import FIXTURES
from tests.support.discord import text_of


async def test_an_answer_is_private_coloured_and_can_be_shared(server):
    result = await server.ask("茅ヶ崎市", hazard="強風")
    assert result.ephemeral
    assert "陸上　**12 m/s**" in text_of(result.response)
    assert [str(embed.colour) for embed in result.response.embeds[1:4]] == ["#f2e700", "#ff2800", "#0c000c"]
    shared = await server.member.click(result.response, label="チャンネルに共有")
    assert not shared.ephemeral
    assert "陸上　**12 m/s**" in text_of(shared.response)


async def test_an_english_locale_gets_english_unless_the_question_is_japanese(server):
    assert "Criteria for Chigasaki-shi" in text_of((await server.ask("jma:1420700")).response)


async def test_buttons_and_menus_work_after_a_restart_with_no_second_sync(server):
    choices, summary = (await server.ask("府中市 強風")).response, (await server.ask("村上市")).response
    await server.env.restart_bot(CriteriaClient(server.core))
    await server.env.advance_time(3600)
    assert "府中市（広島県）" in text_of((await server.member.click(choices, label="府中市（広島県）")).response)
    assert "6時間で 15 cm" in text_of((await server.member.select(summary, ["jma:1521200 大雪"])).response)
    assert len(server.requests("PUT", "/commands")) == 1


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("茅", "茅ヶ崎市"),
        ("ちがさ", "茅ヶ崎市"),
        ("chiga", "茅ヶ崎市"),
        ("神奈川県ち", "茅ヶ崎市"),
        ("千ヶ崎市", "茅ヶ崎市"),
        ("北海道", "札幌市"),
        ("", "新ひだか町"),
    ],
)
async def test_place_autocomplete(typed, first, server):
    choices = await server.member.autocomplete(server.channel, "criteria", "place", typed)
    assert any(choice["name"].startswith(first) for choice in choices[:2])
    assert len(choices) <= 25
    assert all(re.fullmatch(r"jma:\d{7}", choice["value"]) for choice in choices)


@pytest.mark.parametrize("typed", ["", "ゆき", "暴風", "s", "警報"])
async def test_every_hazard_suggestion_is_understood(typed, server):
    choices = await server.member.autocomplete(server.channel, "criteria", "hazard", typed)
    assert 0 < len(choices) <= 25
    for choice in choices:
        answer = server.core.answer(f"茅ヶ崎市 {choice['value']}").as_data()
        assert (answer["status"], answer.get("unknown"), len({item["hazard"] for item in answer["criteria"]})) == (
            "ok",
            None,
            1,
        ), choice


async def test_other_commands_complete_their_last_place(server):
    choices = await server.member.autocomplete(server.channel, "compare", "query", "茅ヶ崎市 むらかみ")
    assert [choice["value"] for choice in choices] == ["茅ヶ崎市 むらかみ", "茅ヶ崎市 jma:1521200"]


async def test_commands_are_registered_with_valid_japanese_names(server):
    registered = server.requests("PUT", "/commands")[0].json
    assert [command["name"] for command in registered] == [command.name for command in COMMANDS]
    assert registered[1]["name_localizations"] == {"ja": "比較"}
    for item in [*registered, *(option for command in registered for option in command["options"])]:
        assert all(
            re.fullmatch(r"[-\w]{1,32}", name) for name in (item["name"], *item.get("name_localizations", {}).values())
        )
        assert all(0 < len(text) <= 100 for text in (item["description"], item["description_localizations"]["ja"]))
    assert server.env.bot.intents == discord.Intents(guilds=True)


async def test_a_chart_is_attached(server, monkeypatch):
    monkeypatch.setattr(pictures, "draw_chart", lambda reply: b"made-up image")
    result = await server.member.slash(server.channel, "chart", query="茅ヶ崎 村上 強風")
    assert [attachment.filename for attachment in result.response.attachments] == ["criteria.png"]


@pytest.mark.crashes
async def test_a_failure_outside_the_core_is_an_apology(server, monkeypatch):
    monkeypatch.setattr(pictures, "draw_chart", lambda _: 1 / 0)
    assert "Sorry" in text_of((await server.member.slash(server.channel, "chart", query="茅ヶ崎 村上 強風")).response)


async def test_a_long_answer_continues_in_private(server):
    result = await server.ask("村上市 注意報")
    assert [message.ephemeral for message in result.followups] == [True]
    assert "着雪注意報" in text_of(result.followups[0])


async def test_changing_subscriptions_needs_manage_channels_however_it_is_typed(server):
    assert "権限が必要" in text_of((await server.ask("監視 茅ヶ崎市")).response)
    await server.manager.slash(server.channel, "watch", query="茅ヶ崎市")
    (post,) = server.requests("POST", f"/channels/{server.channel.id}/messages")
    assert (post.json["allowed_mentions"], post.json["enforce_nonce"]) == ({"parse": []}, True)
    assert len(post.json["nonce"]) <= 25
    for user, outcome in ((server.member, "権限が必要"), (server.manager, "解除しました")):
        listed = await user.slash(server.channel, "criteria", place="一覧")
        assert outcome in text_of((await user.click(listed.response, label="#1 を解除")).response)


@pytest.mark.parametrize("denied", ["send_messages", "embed_links"])
async def test_a_forbidden_channel_is_closed(denied, server):
    locked = server.guild.create_text_channel(
        "locked", overwrites={server.guild.default_role: discord.PermissionOverwrite(**{denied: False})}
    )
    await server.env.settle()
    with pytest.raises(ChannelClosedError, match="Missing Permissions"):
        await DiscordPoster(server.env.bot).send(str(locked.id), server.core.answer("茅ヶ崎市"), 0, "nonce")


async def test_a_thread_names_the_permission_that_it_lacks(server):
    no_threads = {server.guild.default_role: discord.PermissionOverwrite(send_messages_in_threads=False)}
    parent = server.guild.create_text_channel("parent", overwrites=no_threads)
    await server.env.settle()
    thread = await server.env.bot.get_channel(parent.id).create_thread(name="t", type=discord.ChannelType.public_thread)
    await server.env.settle()
    with pytest.raises(ChannelClosedError, match="in Threads") as raised:
        await DiscordPoster(server.env.bot).send(str(thread.id), server.core.answer("茅ヶ崎市"), 0, "nonce")
    assert "スレッドでメッセージを送信" in raised.value.advice[0]


async def test_a_command_that_takes_text_requires_it(server):
    registered = server.requests("PUT", "/commands")[0].json
    assert all(command["options"][0]["required"] for command in registered if command["options"])


async def test_a_refused_share_is_private(server, monkeypatch):
    answer = (await server.ask("茅ヶ崎市 強風")).response
    monkeypatch.setattr(server.core, "_commands_a_minute", 0)
    result = await server.member.click(answer, label="チャンネルに共有")
    assert [(message.ephemeral, "1分間" in message.content) for message in result.followups] == [(True, True)]
    assert len(server.requests("DELETE", "@original")) == 1


async def test_the_original_is_attached(server, take):
    take((FIXTURES / "kijun_1311800.pdf").read_bytes(), "kijun_1311800.pdf")
    result = await server.member.slash(server.channel, "original", query="荒川区")
    assert [attachment.filename for attachment in result.response.attachments] == ["criteria.png"]
