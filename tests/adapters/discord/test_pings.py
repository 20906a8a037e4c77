import discord
import pytest

from adapters.discord.poster import DiscordPoster
from bot.reply import Ping, PingKind, Reply, Row, Section, Status
from tests.support.discord import text_of


@pytest.fixture
async def crew(server):
    """Roles and people to mention, and a chief who may mention everyone. The channel lets nobody else do so."""
    guild = server.guild
    chiefs = guild.create_role("chiefs", permissions=discord.Permissions(manage_channels=True))
    server.open_role = guild.create_role("現場 A", mentionable=True)
    server.closed_role = guild.create_role("board", mentionable=False)
    guild.create_role("member", mentionable=True)
    server.chief = guild.add_member(server.env.create_user("chief"), roles=[chiefs], nick="所長")
    allowed, denied = (discord.PermissionOverwrite(mention_everyone=value) for value in (True, False))
    server.muted = guild.create_text_channel("muted", overwrites={guild.default_role: denied, chiefs: allowed})
    server.channel = guild.create_text_channel(
        "site", overwrites={guild.default_role: allowed, guild.roles["managers"]: denied}
    )
    await server.env.settle()
    return server


def last_post(server):
    return server.requests("POST", f"/channels/{server.channel.id}/messages")[-1].json


async def watch(server, actor, query="茅ヶ崎市", **options):
    return text_of((await actor.slash(server.channel, "watch", query=query, **options)).response)


async def drilled(server):
    await server.chief.slash(server.channel, "drill", query="通知あり")
    post = last_post(server)
    return post["content"], post["allowed_mentions"]


async def test_the_options_make_the_note_and_the_mentions(crew):
    answer = await watch(crew, crew.manager, note="作業中止 @everyone", role=crew.open_role, member=crew.chief)
    assert all(words in answer for words in ("作業中止", "@現場 A", "@所長"))
    assert last_post(crew)["allowed_mentions"] == {"parse": []}
    content, allowed = await drilled(crew)
    assert content.startswith(f"<@&{crew.open_role.id}> <@{crew.chief.id}> 【訓練】")
    assert allowed == {"parse": [], "roles": [crew.open_role.id], "users": [crew.chief.id]}


async def test_a_note_in_the_query_does_not_swallow_the_role(crew):
    await watch(crew, crew.chief, "茅ヶ崎市 メモ:待機", role=crew.closed_role)
    assert (await drilled(crew))[1]["roles"] == [crew.closed_role.id]


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("@here", "@here"),
        ("@channel", "@everyone"),
        ("<@&{guild}>", "@everyone"),
        ("@Board", "<@&{role}>"),
        ("<@&{role}>", "<@&{role}>"),
        ("@chief", "<@{user}>"),
        ("<@!{user}>", "<@{user}>"),
    ],
)
async def test_a_mention_is_read_as_typed_or_encoded(typed, written, crew):
    ids = {"guild": crew.guild.id, "role": crew.closed_role.id, "user": crew.chief.id}
    await watch(crew, crew.chief, f"茅ヶ崎市 {typed.format(**ids)}")
    content, allowed = await drilled(crew)
    assert (content.split()[0], allowed["parse"]) == (written.format(**ids), ["everyone"] if written[0] == "@" else [])


async def test_a_name_that_is_not_certain_is_refused(crew):
    for typed in ("@member", "@chi", "<@1>", "<@&1>", "<@U1>"):
        assert "特定できません" in await watch(crew, crew.chief, f"茅ヶ崎市 {typed}"), typed


async def test_nobody_pings_more_widely_than_they_may(crew):
    for options in ({"query": "茅ヶ崎市 @here"}, {"role": crew.closed_role}, {"role": crew.guild.default_role}):
        assert "あなたに" in await watch(crew, crew.manager, **options)
    await watch(crew, crew.chief, role=crew.closed_role)
    assert "あなたに" in text_of((await crew.manager.slash(crew.channel, "drill", query="通知あり")).response)


async def test_a_mention_that_the_bot_could_not_make_is_refused(crew):
    crew.channel = crew.muted
    assert "ボットに" in await watch(crew, crew.chief, "茅ヶ崎市 @here")
    assert "ボットに" not in await watch(crew, crew.chief, role=crew.open_role)


async def test_only_the_first_part_wakes_and_only_as_widely_as_asked(server):
    sections = [Section("架空", [Row("", "あ" * 1000)])] * 9
    reply = Reply(Status.OK, "@everyone", sections=sections, pings=[Ping(PingKind.HERE)] * 2)
    posts = []
    for part in range(2):
        await DiscordPoster(server.env.bot).send(str(server.channel.id), reply, part, f"nonce{part}")
        posts.append(last_post(server))
    assert [(post["content"].count("@here"), post["allowed_mentions"]["parse"]) for post in posts] == [
        (1, ["everyone"]),
        (0, []),
    ]
    assert "@everyone" not in posts[0]["content"]
