"""The real `serve` process, and what goes wrong around it."""

import asyncio
import signal
import sqlite3
import subprocess
import time

import pytest
from sqlalchemy import update

from bot.channels import schema
from bot.channels.database import ChannelDatabase
from criteria.jma import urls
from criteria.jma.rivers import RIVER_STATE_PATH
from tests.support import discord, process, tables
from tests.support.jma import area_list, feed
from tests.support.process import Serve, run
from tests.support.server import SilencingProxy, until
from tests.support.slack import APP_TOKEN, BOT_TOKEN, text_of

QUICK = {"CRITERIA_POLL_SECONDS": "0.2", "CRITERIA_COMMANDS_PER_MINUTE": "1000"}


async def change(url, statement):
    """Stand in for the passing of time, which a separate process takes from the real clock."""
    database = ChannelDatabase(url)
    await database.run(lambda connection: connection.execute(statement))
    database.close()


async def test_both_platforms_are_served_and_sigterm_stops_cleanly(slack, discord_server, tmp_path):
    async with Serve(tmp_path, **slack.environment, **discord_server.environment, CRITERIA_LOG_LEVEL="debug") as serve:
        await serve.until_health(code=200, slack="connected", discord="connected")
        assert "12 m/s" in text_of(await slack.command("茅ヶ崎市 強風"))
        answers = await discord_server.command("茅ヶ崎市 強風")
        assert "12 m/s" in str(await until(lambda: answers))
        serve.process.send_signal(signal.SIGTERM)
        assert await serve.process.wait() == 0
    assert [
        text
        for text in (BOT_TOKEN, APP_TOKEN, discord.TOKEN, "/respond/", "Traceback", "Unclosed", "WARNING")
        if text in serve.log
    ] == []


@pytest.mark.parametrize("name", ["SLACK_BOT_TOKEN", "SLACK_APP_TOKEN", "DISCORD_TOKEN"])
async def test_a_rejected_token_stops_the_process_and_is_named(name, slack, discord_server, tmp_path):
    settings = slack.environment | discord_server.environment | {name: "wrong-token"}
    for finished in await asyncio.gather(run(tmp_path, "serve", **settings), run(tmp_path, "doctor", **settings)):
        said = finished.out + finished.err
        assert (finished.code, f"rejected {name}" in said, "wrong-token" in said) == (1, True, False), said


async def test_one_platform_being_down_stops_no_other_and_each_recovers(slack, discord_server, tmp_path):
    discord_server.down = True
    async with Serve(tmp_path, **slack.environment, **discord_server.environment) as serve:
        await serve.until_health(code=503, slack="connected", discord="disconnected")
        assert "12 m/s" in text_of(await slack.command("茅ヶ崎市 強風"))
        discord_server.down, slack.down = False, True
        await slack.sockets[0].close()
        await serve.until_health(code=503, slack="disconnected", discord="connected")
        slack.down = False
        await serve.until_health(code=200)
        assert "12 m/s" in text_of(await slack.command("茅ヶ崎市 強風"))


async def test_a_hanging_jma_and_a_locked_database_leave_look_ups_working(slack, jma, tmp_path):
    jma.faults["*"] = ["hang"] * 99
    async with Serve(tmp_path, **slack.environment, CRITERIA_JMA_URL=jma.url) as serve:
        await serve.until_health(code=200)
        assert "取得できませんでした" in text_of(await slack.command("藤沢市 強風"))
        lock = sqlite3.connect(tmp_path / "data/channels.sqlite3")
        lock.execute("BEGIN EXCLUSIVE")
        assert "12 m/s" in text_of(await slack.command("茅ヶ崎市 強風"))
        await serve.until_health(code=503, database="locked")
        lock.close()
        await serve.until_health(code=200)
        assert "既定の場所を" in text_of(await slack.command("既定 茅ヶ崎市"))


async def test_an_import_is_seen_and_a_damaged_file_is_reported_until_it_is_moved_away(slack, tmp_path):
    (tmp_path / "table.txt").write_text(tables.as_text(tables.made_up(1)))
    async with Serve(tmp_path, **slack.environment) as serve:
        await serve.until_health(code=200)
        await run(tmp_path, "import", "table.txt")
        assert "藤沢市（神奈川県）の発表基準" in text_of(await slack.command("藤沢市 強風"))
        for file in (tmp_path / "data").glob("criteria.sqlite3*"):
            file.unlink()
        (tmp_path / "data/criteria.sqlite3").write_bytes(b"rubbish" * 999)
        await serve.until_health(code=503, data="damaged:")
        assert "管理者に連絡" in text_of(await slack.command("藤沢市 強風"))
        (tmp_path / "data/criteria.sqlite3").unlink()
        await run(tmp_path, "import", tmp_path / "data/originals")
        await serve.until_health(code=200)
        assert "藤沢市（神奈川県）の発表基準" in text_of(await slack.command("藤沢市 強風"))


async def test_a_full_disk_is_reported_and_recovered_from(slack, tmp_path):
    (data := tmp_path / "data").mkdir()
    if (
        await asyncio.to_thread(
            subprocess.run, ["sh", "-c", f"mount -t tmpfs -o size=2m none {data}"], capture_output=True
        )
    ).returncode:
        pytest.skip("needs the right to mount a small tmpfs")
    try:
        async with Serve(tmp_path, **slack.environment) as serve:
            await serve.until_health(code=200)
            with pytest.raises(OSError, match="No space"):
                (data / "filler").write_bytes(bytes(2**22))
            await serve.until_health(code=503, data="space")
            assert "12 m/s" in text_of(await slack.command("茅ヶ崎市 強風"))
            (data / "filler").unlink()
            await serve.until_health(code=200)
    finally:
        await asyncio.to_thread(subprocess.run, ["umount", data], check=True)


async def test_a_sync_that_is_killed_resumes(jma, tmp_path):
    jma.publish(area_list())
    jma.faults[urls.annex_path("2-1", "kanagawa")] = ["hang"]
    sync = await process.start(tmp_path, "sync", "藤沢市", CRITERIA_JMA_URL=jma.url)
    await until(lambda: jma.count("2_1_"))
    sync.kill()
    await sync.wait()
    assert (await run(tmp_path, "sync", "藤沢市", CRITERIA_JMA_URL=jma.url)).code == 0
    assert (jma.count("kijun_1420500"), jma.count("2_1_")) == (1, 2)


async def test_after_kill_9_only_the_post_in_flight_repeats(slack, tmp_path):
    url = f"sqlite:///{tmp_path}/data/channels.sqlite3"
    async with Serve(tmp_path, **slack.environment) as serve:
        await serve.until_health(code=200)
        for hazard in ("強風", "大雪", "波浪"):
            await slack.command(f"購読 茅ヶ崎市 {hazard} 毎月1日")
        slack.posts.clear()
        slack.faults["C1"] = [None, "hang"]
        await change(url, update(schema.subscriptions).values(next_due=time.time()))
        await until(lambda: len(slack.posts) == 2)
    await change(url, update(schema.channels).values(busy_until=0))
    async with Serve(tmp_path, **slack.environment):
        await until(lambda: len(slack.posts) == 4)
    assert [text.split("🟡 ")[1][:2] for text in slack.posted("C1")] == ["強風", "大雪", "大雪", "波浪"]


async def test_several_processes_share_one_postgresql(slack, discord_server, jma, postgres_url, tmp_path):
    settings = (
        slack.environment
        | discord_server.environment
        | QUICK
        | {"CRITERIA_DATABASE_URL": postgres_url, "CRITERIA_JMA_URL": jma.url}
    )
    jma.files[urls.feed_path("140000")] = feed({})
    channels = [f"C{number}" for number in range(40)]

    async def each_channel_gets_once(text, cause):
        slack.posts.clear()
        await cause()
        await until(lambda: len(slack.posts) >= len(channels))
        await asyncio.sleep(1.5)  # room for a duplicate to arrive
        assert sorted(post["channel"] for post in slack.posts if text in text_of(post)) == sorted(channels)

    async def publish(codes):
        jma.files[urls.feed_path("140000")] = feed({"1420700": codes})

    for name in "ab":
        (tmp_path / name).mkdir()
    async with Serve(tmp_path / "a", **settings) as first, Serve(tmp_path / "b", **settings) as second:
        await asyncio.gather(first.until_health(code=200), second.until_health(code=200))
        answers = await discord_server.command("茅ヶ崎市 強風")
        for channel in channels:
            await slack.command("購読 茅ヶ崎市 毎月1日", channel=channel)
            await slack.command("監視 茅ヶ崎市", channel=channel)
        due = update(schema.subscriptions).where(schema.subscriptions.c.kind == "summary").values(next_due=0)
        await each_channel_gets_once("時点", lambda: change(postgres_url, due))
        await each_channel_gets_once("暴風警報 発表", lambda: publish(["05"]))
        first.process.kill()
        await each_channel_gets_once("暴風警報 解除", lambda: publish([]))
    assert len(answers) == 1
    assert "ERROR" not in first.log + second.log


async def test_discord_relays_although_its_command_sync_is_rate_limited(discord_server, tmp_path):
    discord_server.faults["commands"] = [discord.refusal(429, retry_after=600)]
    async with Serve(tmp_path, **discord_server.environment) as serve:
        await serve.until_health(code=200, discord="connected")
        assert ("next try in 600 s" in serve.log, discord_server.syncs) == (True, 0)


async def test_discord_goes_through_the_proxy(discord_server, tmp_path):
    """The stand-in serves as the proxy too. Nothing listens where Discord is said to be."""
    settings = discord_server.environment | {
        "DISCORD_API_URL": "http://127.0.0.1:9/api",
        "HTTPS_PROXY": discord_server.url,
    }
    assert (await run(tmp_path, "post", "--discord", "41", "茅ヶ崎市", **settings)).code == 0


@pytest.mark.parametrize(
    ("scopes", "code", "said"), [(["commands"], 1, "needs: posting"), (["commands", "chat:write"], 0, "would gain")]
)
async def test_doctor_checks_slacks_scopes(scopes, code, said, slack, tmp_path):
    slack.scopes = scopes
    finished = await run(tmp_path, "doctor", **slack.environment)
    assert (finished.code, said in finished.out) == (code, True)


async def test_a_post_that_waits_three_minutes_shows_in_health_and_metrics(slack, jma, tmp_path):
    jma.files |= {urls.feed_path("140000"): feed({}), RIVER_STATE_PATH: b"[]"}
    async with Serve(tmp_path, **slack.environment, **QUICK, CRITERIA_JMA_URL=jma.url) as serve:
        await serve.until_health(code=200)
        await slack.command("監視 茅ヶ崎市")
        await until(lambda: jma.count("/r8/140000") > 1)
        slack.faults["C1"] = ["access_denied"] * 99
        jma.files[urls.feed_path("140000")] = feed({"1420700": ["05"]})
        await until(lambda: len(slack.faults["C1"]) < 98)
        assert (await serve.health())["code"] == 200
        await change(
            f"sqlite:///{tmp_path}/data/channels.sqlite3", update(schema.outbox).values(queued_at=time.time() - 200)
        )
        assert "waited 20" in (await serve.until_health(code=503, delivery="(access_denied)"))["delivery"]
        assert (await serve.metrics())["criteria_oldest_waiting_post_seconds"] >= 200
        slack.faults.clear()
        await serve.until_health(code=200)
        metrics = await serve.metrics()
    assert metrics['criteria_posts_total{outcome="sent",platform="slack"}'] == 1
    assert metrics['criteria_commands_total{status="ok"}'] == metrics["criteria_relay_delay_seconds_count"] == 1
    assert {'criteria_feed_age_seconds{feed="warnings"}', 'criteria_feed_age_seconds{feed="rivers"}'} <= metrics.keys()


async def test_sigterm_is_obeyed_while_the_database_is_silent(slack, postgres_url, tmp_path):
    async with (
        SilencingProxy(postgres_url) as proxy,
        Serve(tmp_path, **slack.environment, CRITERIA_DATABASE_URL=proxy.url) as serve,
    ):
        await serve.until_health(code=200)
        proxy.silence()
        await serve.until_health(code=503)
        serve.process.send_signal(signal.SIGTERM)
        assert await asyncio.wait_for(serve.process.wait(), 60) == 0
