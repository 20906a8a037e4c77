from adapters.mentions import to_wake
from bot.reply import Ping, PingKind, Reply, Status
from criteria.jma import urls
from criteria.jma.rivers import RIVER_STATE_PATH
from tests.support.discord import AS_AN_ADMINISTRATOR
from tests.support.jma import feed
from tests.support.process import Serve
from tests.support.server import until
from tests.support.slack import woken


def test_a_crowd_never_displaces_a_wider_ping():
    crowd = [Ping(PingKind.USER, str(number)) for number in range(200)]
    pings = to_wake(Reply(Status.OK, "架空", pings=[*crowd, Ping(PingKind.HERE)]))
    assert (pings[0].kind, len(pings)) == (PingKind.HERE, 60)


async def test_serve_wakes_people_for_a_warning_and_not_for_its_confirmation_or_lift(
    slack, discord_server, jma, tmp_path
):
    async def publish(codes, posts):
        jma.files[urls.feed_path("140000")] = feed({"1420700": codes})
        await until(lambda: len(slack.posts) == len(discord_server.posts) == posts)

    jma.files |= {urls.feed_path("140000"): feed({}), RIVER_STATE_PATH: b"[]"}
    settings = slack.environment | discord_server.environment | {"CRITERIA_POLL_SECONDS": "0.2"}
    async with Serve(tmp_path, **settings, CRITERIA_JMA_URL=jma.url) as serve:
        await serve.until_health(code=200)
        rule = "監視 茅ヶ崎市 暴風警報 @here メモ:自宅待機 <!channel> @everyone"
        await slack.command(rule)
        await until((await discord_server.command(rule, **AS_AN_ADMINISTRATOR)).copy)
        # Until a round has seen the new watches, a warning counts as already in force, and wakes nobody.
        polls = jma.count(urls.feed_path("140000"))
        await until(lambda: jma.count(urls.feed_path("140000")) > polls + 2)
        await publish(["05"], posts=2)
        await publish([], posts=3)
    assert [woken(post)[1] for post in slack.posts] == [[], ["here"], []]
    assert [post["allowed_mentions"]["parse"] for post in discord_server.posts] == [[], ["everyone"], []]
    assert discord_server.posts[1]["content"].startswith("@here 【気象庁】")
    assert "自宅待機" in slack.posted("C1")[1]
