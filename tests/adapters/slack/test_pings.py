import pytest

from bot.reply import Ping, PingKind, Reply, Row, Section, Status
from tests.support.server import until
from tests.support.slack import control, text_of, woken
from tests.support.slack_app import running

EVERY_KIND = [Ping(PingKind.USER, "U2"), Ping(PingKind.GROUP, "S1"), Ping(PingKind.HERE), Ping(PingKind.USER, "U2")]
OLD_SCOPES = ["commands", "chat:write", "app_mentions:read", "files:write"]


@pytest.fixture(autouse=True)
def people(slack):
    slack.groups = [{"id": "S1", "handle": "ops"}, {"id": "S2", "handle": "kato"}]
    slack.users += [{"id": f"UX{number}", "name": f"made-up{number}"} for number in range(250)]
    slack.users += [
        {"id": "U2", "name": "tanaka", "profile": {"display_name": "田中"}},
        {"id": "U3", "name": "sato1", "profile": {"display_name": "佐藤"}},
        {"id": "U4", "name": "sato2", "profile": {"display_name": "佐藤"}},
        {"id": "U5", "name": "gone", "deleted": True},
        {"id": "U6", "name": "kato"},
    ]


async def drilled(slack):
    """Whom the channel's rule wakes. A drill is signed, so its last mention in blocks is the asker."""
    await slack.command("訓練 通知あり")
    in_blocks, in_text = woken(slack.posts[-1])
    assert in_blocks == [*in_text, "U1"]
    return in_text


@pytest.mark.parametrize(
    ("typed", "label", "whom"),
    [
        ("＠Here", "@here", "here"),
        ("<!here|here>", "@here", "here"),
        ("<!channel>", "@channel", "channel"),
        ("<@U2|tanaka>", "@田中", "U2"),
        ("@田中", "@田中", "U2"),
        ("<!subteam^S1>", "@ops", "S1"),
        ("@Ops", "@ops", "S1"),
    ],
)
async def test_a_mention_is_read_as_typed_or_encoded(typed, label, whom, app, slack):
    assert label in text_of(await slack.command(f"監視 茅ヶ崎市 {typed}"))
    assert woken(slack.posts[0]) == (["U1"], [])
    assert await drilled(slack) == [whom]


async def test_a_name_that_is_not_certain_is_refused(app, slack):
    for typed in ("@佐藤", "@kato", "@tana", "@gone", "<@U5>", "<@U404>", "<!date^1>", "<@&1>"):
        assert "特定できません" in text_of(await slack.command(f"監視 茅ヶ崎市 {typed}")), typed
    assert slack.posts == []


async def test_the_old_manifests_scopes_block_only_typed_names(slack, catalog, tmp_path):
    slack.scopes = OLD_SCOPES
    async with running(slack, catalog, tmp_path):
        assert "候補から選ぶ" in text_of(await slack.command("監視 茅ヶ崎市 @tanaka"))
        answer = await slack.command("監視 茅ヶ崎市 @here <@U2|tanaka> <!subteam^S1|@ops>")
        assert all(label in text_of(answer) for label in ("@here", "@tanaka", "@ops"))
        await slack.command("訓練 通知あり", user="U3")
    assert woken(slack.posts[-1])[1] == ["here", "S1", "U2"]


@pytest.mark.parametrize("shown", [{"is_restricted": True}, {"is_stranger": True}, {"team_id": "T2"}])
async def test_a_guest_may_name_only_people(shown, app, slack):
    await slack.command("監視 村上市 <!subteam^S1>", user="U2")
    slack.users[0] |= shown
    for text in ("監視 茅ヶ崎市 @channel", "監視 茅ヶ崎市 @here", "監視 茅ヶ崎市 <!subteam^S1>", "訓練 通知あり"):
        assert "ゲスト" in text_of(await slack.command(text))
    assert "登録しました" in text_of(await slack.command("監視 茅ヶ崎市 <@U2>"))


async def test_the_other_side_of_a_shared_channel_is_known_without_a_scope(slack, catalog, tmp_path):
    slack.scopes = OLD_SCOPES
    event = {"type": "app_mention", "text": "<@UBOT> 監視 茅ヶ崎市 <!here>", "channel": "C1", "user": "U9", "ts": "1.1"}
    async with running(slack, catalog, tmp_path):
        await slack.event(event | {"user_team": "T2"})
        assert "外部の組織" in (await until(lambda: slack.posted("C1")))[0]


async def test_a_check_that_slack_could_not_answer_is_not_a_yes(app, slack):
    slack.faults["users.info"] = ["ratelimited"]
    assert "確認できませんでした" in text_of(await slack.command("監視 茅ヶ崎市 @channel"))
    assert slack.posts == []


async def test_only_the_first_part_of_a_post_wakes_and_a_note_never_does(app, slack):
    sections = [Section("架空", [Row("", "<!channel> <@U3> " + "あ" * 1000)])] * 9
    reply = Reply(Status.OK, "<!everyone>", sections=sections, pings=EVERY_KIND)
    for part in range(await app[0].send("C2", reply, 0, "nonce")):
        await app[0].send("C1", reply, part, "nonce")
    first, *rest = [woken(post) for post in slack.posts[1:]]
    assert first == (["here", "S1", "U2"], ["here", "S1", "U2"])
    assert rest
    assert all(part == ([], []) for part in rest)


async def test_the_plain_fallback_wakes_and_its_data_is_no_markup(app, slack):
    slack.refuses_blocks = True
    await app[0].send("C1", Reply(Status.OK, "4~9月 10~3月 *2 *3", pings=EVERY_KIND[:1]), 0, "nonce")
    assert (slack.posts[0]["text"], slack.posts[0]["mrkdwn"]) == ("<@U2> 4〜9月 10〜3月 ＊2 ＊3", True)


async def test_a_private_reply_and_a_share_wake_nobody(app, slack, monkeypatch):
    async def with_pings(*_):
        return Reply(Status.OK, "架空", share="架空", pings=EVERY_KIND)

    monkeypatch.setattr(app[1], "respond", with_pings)
    private = await slack.command("架空")
    assert (woken(private), woken(await slack.click(control(private, "共有")))) == (([], []), (["U1"], []))


async def test_a_mention_in_a_note_is_readable_text(app, slack):
    await slack.command("監視 茅ヶ崎市 メモ:<@U2|tanaka> に連絡 <!channel> <https://example.org/a>")
    assert await drilled(slack) == []
    assert "「@tanaka に連絡 <!channel> https://example.org/a」" in slack.posted("C1")[-1]
